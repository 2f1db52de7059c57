// What the user does to the network. Each act becomes a timed event of the scenario.

import { descriptionOf } from "../description";
import { fixed } from "../format";
import { messageOf, notify } from "../notices";
import { changed } from "../scenario";
import { go, place } from "../store";
import { labelOf } from "../story/words";
import { settled } from "./pacer";
import { player } from "./player";
import { frame, numberOf } from "./state";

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
        words: `Node ${labelOf(Number(node), frame.value?.pictures[0])} ${words[verb]}`,
      };
    });
}

const ENDED = "The run has ended. Go back in time, or reset it.";

function refuse(text: string) {
  notify({ topic: "event", tone: "bad", title: "That cannot be done", text });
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

const add = (action: string, time = player.time()) =>
  replayWith([...interventions().map(({ text }) => text), `${time}:${action}`]);

export function moveNode(node: number, x: number, y: number) {
  const decimals = numberOf("range") < 50 ? 2 : 0;
  const short = (metres: number) => Number(metres.toFixed(decimals));
  const start = `${player.time()}:move:${node}:`;
  // Of several moves at one instant, only the last has an effect.
  const others = interventions().filter(({ text }) => !text.startsWith(start));
  replayWith([...others.map(({ text }) => text), `${start}${short(x)}:${short(y)}`]);
}

export function switchNode(node: number, on: boolean) {
  add(`${on ? "on" : "off"}:${node}`);
}

/** The request is made a moment from now, so that its story can be followed from its start. */
export function askFor(node: number, item: number) {
  const time = settled(player.time() + 0.0005);
  if (time >= numberOf("duration")) refuse(ENDED);
  else if (add(`ask:${node}:${item}`, time)) player.step(node);
}

/** A moment from now, since a copy fetched at the very instant of an update is the new version. */
export function updateItem(item: number) {
  const time = settled(player.time() + 0.0005);
  if (time >= numberOf("duration")) refuse(ENDED);
  else replayWith([...interventions().map(({ text }) => text), `${time}:update:${item}`], time);
}

export function undo(index: number) {
  replayWith(interventions().flatMap(({ text }, at) => (at === index ? [] : [text])));
}
