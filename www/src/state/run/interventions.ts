// What the user does to the network. Each act becomes a timed event of the scenario.

import { descriptionOf } from "../description";
import { fixed } from "../format";
import { messageOf, notify } from "../notices";
import { changed } from "../scenario";
import { go, place } from "../store";
import { capital, nameOf } from "../story/words";
import { sayEnded } from "./ended";
import { settled } from "./pacer";
import { player } from "./player";
import { frame, numberOf } from "./state";

/** Seconds that round up to the next time that a link can state. */
const MOMENT = 0.0005;

export interface Intervention {
  time: number;
  /** As the `events` setting writes it. */
  text: string;
  words: string;
}

export function interventions(): Intervention[] {
  const events = descriptionOf(place.value.scenario).values.events ?? "";
  return events
    .split(";")
    .filter(Boolean)
    .map((text) => {
      const [time, verb = "", node, a, b] = text.split(":");
      if (verb === "update") return { time: Number(time), text, words: `Item ${node} changes` };
      const words: Record<string, string> = {
        move: `moves to ${fixed(Number(a))} m, ${fixed(Number(b))} m`,
        off: "is switched off",
        on: "is switched on",
        ask: `asks for item ${a}`,
      };
      return {
        time: Number(time),
        text,
        words: `${capital(nameOf(Number(node), frame.value?.pictures[0]))} ${words[verb]}`,
      };
    });
}

function refuse(text: string) {
  notify({ topic: "event", tone: "bad", title: "That cannot be done", text, floats: true });
}

/** Acts now, or `delay` seconds from now. At the end nothing would come of it, so the start is offered. */
function intervene(act: (time: number) => void, delay = 0) {
  const time = delay > 0 ? settled(player.time() + delay) : player.time();
  if (time < numberOf("duration")) return act(time);
  sayEnded("What happens now would change no result.", "Do it at the start", () => {
    player.reset();
    intervene(act, delay);
  });
}

/** Replays the run with other events, up to `time`. False if they are refused. */
function replayWith(events: string[], time = player.time()): boolean {
  const wasPlaying = player.playing.value;
  try {
    const scenario = changed(place.value.scenario, { events: events.join(";") });
    go({ scenario, time });
  } catch (error) {
    refuse(messageOf(error));
    return false;
  }
  if (wasPlaying) player.play();
  return true;
}

const texts = () => interventions().map(({ text }) => text);

export function moveNode(node: number, x: number, y: number) {
  const decimals = numberOf("range") < 50 ? 2 : 0;
  const short = (metres: number) => Number(metres.toFixed(decimals));
  intervene((time) => {
    const start = `${time}:move:${node}:`;
    // Of several moves at one instant, only the last has an effect.
    const others = texts().filter((text) => !text.startsWith(start));
    replayWith([...others, `${start}${short(x)}:${short(y)}`]);
  });
}

export function switchNode(node: number, on: boolean) {
  const action = `:${on ? "on" : "off"}:${node}`;
  const isSwitch = ({ text }: Intervention) => new RegExp(`:(on|off):${node}$`).test(text);
  intervene((time) => {
    const latest = interventions().findLast((it) => it.time <= time && isSwitch(it));
    // The second click of a double click comes before the button has changed.
    if (!latest?.text.endsWith(action)) replayWith([...texts(), time + action]);
  });
}

/** The request is made a moment from now, so that its story can be followed from its start. */
export function askFor(node: number, item: number) {
  intervene((time) => {
    if (replayWith([...texts(), `${time}:ask:${node}:${item}`])) player.step({ node });
  }, MOMENT);
}

/** A moment from now, since a copy fetched at the very instant of an update is the new version. */
export function updateItem(item: number) {
  intervene((time) => replayWith([...texts(), `${time}:update:${item}`], time), MOMENT);
}

export function undo(index: number) {
  replayWith(texts().toSpliced(index, 1));
}
