import { scriptFault } from "../../state/description";
import type { Command } from "../../state/embed/messages";
import { listenToHost, tellHost } from "../../state/embed/parent";
import { linkTo } from "../../state/link/link";
import { messageOf, notices } from "../../state/notices";
import { setValues } from "../../state/run/adjust";
import { standing } from "../../state/run/exercise";
import { player } from "../../state/run/player";
import { status } from "../../state/run/state";
import { place } from "../../state/store";
import { prepareFor } from "../../wasm/modules";

/** The least time between two `metrics` messages, in milliseconds. */
const METRICS_INTERVAL = 200;

/** Lets the host page drive the run and follow it. */
export function serveHost() {
  // In turn, since a command with a script waits for the module that understands it.
  let turn = Promise.resolve();
  listenToHost((command) => {
    if (command.type === "file") return;
    turn = turn.then(async () => {
      try {
        if (command.type === "set") await prepareFor(Object.keys(command.values ?? {}).join());
        obey(command);
        if (command.id !== undefined) tellHost({ type: "done", id: command.id });
      } catch (error) {
        tellHost({ type: "done", id: command.id, error: messageOf(error) });
      }
    });
  });
  status.subscribe((now) => {
    if (now.kind === "stopped" && scriptFault(now.reason))
      tellHost({ type: "error", message: now.reason });
  });
  lastLink = linkTo(place.value);
  place.subscribe(reportChange);
  player.progress.subscribe(reportMetricsSoon);
  player.playing.subscribe(reportMetricsSoon);
  standing.subscribe(reportGoal);
  notices.subscribe(reportFaults);
  new ResizeObserver(reportHeight).observe(document.documentElement);
  greet();
}

function obey(command: Command) {
  switch (command.type) {
    case "set":
      return setValues(asText(command.values), { restart: true });
    case "seek":
      if (!Number.isFinite(command.time) || command.time < 0) {
        throw new Error("seek takes a time in seconds from 0");
      }
      return player.seek(command.time);
    case "play":
    case "pause":
    case "step":
    case "reset":
      return player[command.type]();
    case "hello":
      return greet();
    default:
      throw new Error("the type is not known; use set, play, pause, step, reset, seek or hello");
  }
}

function asText(values: unknown): Record<string, string> {
  const entries = values instanceof Object ? Object.entries(values) : [];
  if (entries.length === 0 || entries.some(([, value]) => typeof value === "object")) {
    throw new Error('set takes flat keys with plain values, such as { "cache.size": 8 }');
  }
  const ofLink = entries.find(([key]) => key === "preset" || /^vs(\.|$)/.test(key));
  if (ofLink) throw new Error(`set cannot change ${ofLink[0]}; give the embed another link`);
  return Object.fromEntries(entries.map(([key, value]) => [key, String(value)]));
}

function greet() {
  tellHost({ type: "ready", link: linkTo(place.value) });
  reportHeight();
  reportFaults();
  reportMetricsSoon();
  lastGoal = "";
  reportGoal();
}

let lastLink = "";

/** Typing changes the scene but not its link. */
function reportChange() {
  const link = linkTo(place.value);
  if (link !== lastLink) tellHost({ type: "change", link });
  lastLink = link;
}

let lastGoal = "";

/** Tells each new verdict, and each new answer that has one, but not the values on the way there. */
function reportGoal() {
  const now = standing.value;
  if (!now) return;
  const answer = now.verdict === "pending" ? null : place.value.scenario.values;
  const news = JSON.stringify([now.verdict, answer]);
  if (news !== lastGoal) tellHost({ type: "goal", link: linkTo(place.value), ...now });
  lastGoal = news;
}

function reportHeight() {
  const height = Math.ceil(document.documentElement.getBoundingClientRect().height);
  if (height > 0) tellHost({ type: "height", height });
}

const reported = new WeakSet<object>();

function reportFaults() {
  for (const notice of notices.value.filter((it) => it.tone === "bad" && !reported.has(it))) {
    reported.add(notice);
    tellHost({ type: "error", message: `${notice.title}. ${notice.text}` });
  }
}

let metricsDue = false;

function reportMetricsSoon() {
  if (metricsDue) return;
  metricsDue = true;
  setTimeout(() => {
    metricsDue = false;
    const progress = player.progress.value;
    if (!progress) return;
    const { time, finished } = progress;
    const [measures = {}, versus = null] = progress.measures;
    tellHost({ type: "metrics", time, finished, playing: player.playing.value, measures, versus });
  }, METRICS_INTERVAL);
}
