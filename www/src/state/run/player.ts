// Keeps a run going for the current place, and offers the controls for it.

import type { Cost } from "../../../pkg/core";
import { catalogue } from "../catalogue";
import { messageOf, notify } from "../notices";
import { descriptionOf, type Schemes, schemesOf } from "../scenario";
import { Signal } from "../signal";
import { go, layout, place } from "../store";
import { reducedMotion } from "../../ui/theme";
import { type Story, storyOf } from "../story/story";
import { Pacer, settled } from "./pacer";
import { Run } from "./run";
import type { Frame, Order, Reading } from "./service";
import {
  frame,
  numberOf,
  readings,
  recent,
  select,
  selection,
  status,
  tab,
  telling,
} from "./state";

/** Every measure of one scheme so far, by its CSV column name. */
export type Measures = Record<string, number | null>;

/** How far the run has come. */
export interface Progress {
  time: number;
  finished: boolean;
  /** The scenario's measures, then the second scheme's if there is one. */
  measures: Measures[];
}

/** Above either of these, the user is asked first. */
const USUAL_COST = { seconds: 30, megabytes: 400 };
/** Milliseconds after which a long warm-up is shown as it goes. */
const PATIENCE = 600;
const MOST_RECENT = 24;
/** Without autoplay, this share of the run is done at once so that there are results to read. */
const STILL_SHARE = 0.05;

const playing = new Signal(false);
const asleep = new Signal(false);
const progress = new Signal<Progress | null>(null);

let schemes: Schemes | undefined;
let run: Run | undefined;
let pacer = new Pacer();
let accepted = USUAL_COST;
let crashes = 0;
let linkedTime: number | null = null;

const isShown = () => place.value.view !== "figures";

/** Starts a worker at `time`, once the user has accepted the cost. */
function launch(time: number) {
  run?.stop();
  run = undefined;
  pacer = new Pacer();
  pacer.seek(time);
  const { scenarios } = schemesOf(place.value);
  const { refusal } = descriptionOf(place.value.scenario);
  const cost = totalCost(scenarios.map((scenario) => descriptionOf(scenario).cost));
  if (refusal) return halt(refusal);
  if (cost.seconds > accepted.seconds || cost.megabytes > accepted.megabytes) {
    clearResults();
    status.value = { kind: "asking", cost };
    return;
  }
  status.value = { kind: "seeking", share: 0, warmingUp: time <= numberOf("warmup") };
  run = new Run(scenarios, numberOf("duration"), {
    nextOrder: () => (asleep.value && frame.value ? null : pacer.order(playing.value && isShown())),
    receive,
    crashed,
  });
}

function totalCost(costs: Cost[]): Cost {
  const sum = (key: keyof Cost) => costs.reduce((total, cost) => total + cost[key], 0);
  // Both schemes meet the same requests.
  const requests = costs[0]?.requests ?? 0;
  return { requests, seconds: sum("seconds"), megabytes: sum("megabytes") };
}

function clearResults() {
  frame.value = null;
  readings.value = [];
  progress.value = null;
}

function halt(reason: string) {
  run?.stop();
  run = undefined;
  playing.value = false;
  clearResults();
  status.value = { kind: "stopped", reason };
}

function crashed(error: unknown) {
  const cause = messageOf(error);
  if (++crashes > 1) {
    return halt(`The simulation crashed again (${cause}). A smaller scenario needs less memory.`);
  }
  const text = `It has been restarted with the same scenario. The cause was: ${cause}`;
  notify({ topic: "crash", tone: "warn", title: "The simulation crashed", text });
  launch(pacer.destination);
}

function receive(next: Frame, order: Order) {
  const goal = pacer.reached(next);
  if (goal === "dropped") return undefined;
  const stories = next.samples.flatMap((sample, scheme) =>
    sample.stories.map((events) => storyOf(events, scheme, next.pictures[0]?.nodes ?? 0)),
  );
  if (stories.length > 0) recent.value = [...stories, ...recent.value].slice(0, MOST_RECENT);

  if (goal?.kind === "seek" && !next.arrived) {
    const warmingUp = goal.time <= numberOf("warmup");
    status.value = { kind: "seeking", share: next.time / (goal.time || 1), warmingUp };
    const slow = warmingUp && performance.now() - goal.since > PATIENCE;
    if (slow || !frame.value) frame.value = next;
    if (slow) readings.value = [];
    return undefined;
  }
  if (status.value.kind !== "running") status.value = { kind: "running" };
  frame.value = next;
  if (goal?.kind === "step") {
    if (next.arrived)
      rest(
        settled(next.time),
        stories.find(({ scheme }) => scheme === order.stepping),
        true,
      );
  } else if (!goal && next.time >= numberOf("duration")) {
    rest(next.time);
  } else if (next.readings) {
    if (goal?.kind === "settle" && next.arrived && !playing.value) link(next.time);
    publish(next.time, next.arrived, next.readings);
  }
  return goal ? undefined : pacer.nextFrame();
}

function publish(time: number, arrived: boolean, latest: Reading[]) {
  const finished = arrived && time >= numberOf("duration");
  const measures = latest.map(({ metrics }) => {
    const all = metrics as unknown as Measures;
    return Object.fromEntries(catalogue().measures.map(({ key }) => [key, all[key] ?? null]));
  });
  if (finished) playing.value = false;
  readings.value = latest;
  progress.value = { time, finished, measures };
}

/** Pauses at `time`, puts that time in the link, and tells a request's story if given one. */
function rest(time: number, story?: Story, unfolds = false) {
  playing.value = false;
  pacer.seek(time);
  link(pacer.destination);
  telling.value = story ? { story, step: 0, unfolds } : null;
  if (story) tab.value = "requests";
  run?.wake();
}

function link(time: number | null) {
  linkedTime = time;
  if (time !== place.value.time) go({ time }, { replace: true });
}

/** Brings the panels up to date after a change that needs no simulating. */
function refresh() {
  if (!playing.value && !pacer.goal) pacer.seek(pacer.destination);
  run?.wake();
}

function followPlace() {
  if (!isShown()) return;
  const { time, view } = place.value;
  const previous = { schemes, time: linkedTime };
  schemes = schemesOf(place.value);
  linkedTime = time;
  if (view !== "split" || schemes.scenarios.length < 2) select({ scheme: 0 });
  if (schemes !== previous.schemes) startAfresh(time, !previous.schemes);
  else if (time !== null && time !== previous.time) rest(time);
  else refresh();
}

function startAfresh(time: number | null, arriving: boolean) {
  const { autoplay, embedded } = layout.value;
  const starts = autoplay && !reducedMotion.matches;
  const warmup = numberOf("warmup");
  playing.value = time === null ? playing.value || starts : starts && embedded && arriving;
  const headStart = playing.value || !autoplay ? 0 : (numberOf("duration") - warmup) * STILL_SHARE;
  crashes = 0;
  recent.value = [];
  telling.value = null;
  launch(time ?? warmup + headStart);
}

/** Drives the simulation of the current place. */
export const player = {
  playing,
  /** While true, nothing is simulated or drawn. */
  asleep,
  progress,

  /** Begins to follow the place, and resolves once its run is under way. Call it once. */
  async start() {
    place.subscribe(followPlace);
    selection.subscribe(refresh);
    asleep.subscribe(refresh);
    followPlace();
    await run?.underWay;
  },

  /** The time that the run is at, or on its way to. */
  time: () => pacer.destination,

  play() {
    if (pacer.destination >= numberOf("duration")) player.reset();
    if (status.value.kind === "stopped") player.retry();
    telling.value = null;
    playing.value = true;
    link(null);
    run?.wake();
  },

  pause() {
    playing.value = false;
    pacer.settle();
    run?.wake();
  },

  /** Plays the next request, by `node` if given, and tells its story. */
  step(node?: number) {
    playing.value = false;
    pacer.step(node);
    run?.wake();
  },

  /** Goes back to the end of the warm-up, playing on if it was playing. */
  reset() {
    const wasPlaying = playing.value;
    player.seek(numberOf("warmup"));
    if (wasPlaying) player.play();
  },

  /** Pauses at a time, earlier or later. */
  seek(time: number) {
    recent.value = [];
    rest(settled(time));
  },

  /** Goes to the end of a request and tells its story. */
  tell: (story: Story) => rest(settled(story.end), story),

  /** Accepts the cost that the user was asked about, and somewhat more. */
  accept({ seconds, megabytes }: Cost) {
    accepted = {
      seconds: Math.max(accepted.seconds, seconds * 2),
      megabytes: Math.max(accepted.megabytes, megabytes * 1.25),
    };
    launch(pacer.destination);
  },

  cancel: () => halt("The run was cancelled. Your settings are kept."),

  retry: () => startAfresh(place.value.time, false),
};
