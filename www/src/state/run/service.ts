// Runs in the worker: one LiveRun for each scheme, kept level in simulated time.

import { transfer } from "comlink";
import type {
  LiveRun,
  NodeReport,
  Picture,
  Printed,
  Sample,
  Sieve,
  Tally,
} from "../../../pkg/core";
import type { Scenario } from "../store";
import { Checkpoints } from "./checkpoints";
import { Witness } from "./witness";

/** What to do before the next frame, and what to put in it. */
export interface Order {
  /** The time to reach. An earlier time than now replays the run from a checkpoint. */
  until: number;
  /** Milliseconds after which to answer, even if short of `until`. */
  budget: number;
  /** Follow the next request of some kind, or the one with a number. */
  follow?: Sieve | number | undefined;
  /** A time in the story being told, and that story's start. */
  earlier?: { time: number; start: number } | undefined;
  /** Stop as soon as this scheme's followed request has ended. */
  stepping?: number | undefined;
  /** Whether to note the lost messages of requests that are not followed. */
  drops: boolean;
  /** Whether to stop at a script's breakpoint. */
  breaks?: boolean;
  /** Forget the requests followed so far. */
  fresh: boolean;
  /** How many schemes are on screen. */
  pictures: number;
  /** A picture with more links than this comes without them. */
  mostLinks: number;
  /** Whether to add the numbers, which change the page less often than the picture does. */
  readings: boolean;
  node: number | null;
  item: number | null;
}

/** What one scheme shows of the chosen node and item. */
export interface Inspection {
  report: NodeReport | null;
  holders: Uint32Array;
}

/** The numbers of one scheme. */
export type Reading = Tally & Inspection;

export interface Frame {
  time: number;
  /** Whether the order was carried out in full. */
  arrived: boolean;
  /** The fault at which a script has stopped a run. */
  fault: string | undefined;
  /** The breakpoint that has cut the order short, and whose it is. */
  breakpoint: Breakpoint | undefined;
  /** The milliseconds of simulating that it took. */
  worked: number;
  pictures: Picture[];
  /** The pictures from before a step, in the first frame of that step. */
  before: Picture[] | null;
  /** The network at the order's earlier time. */
  earlier: { time: number; pictures: Picture[]; readings: Inspection[] } | null;
  samples: Sample[];
  readings: Reading[] | null;
}

export type Breakpoint = Printed & { scheme: number };

/** Events between two looks at the clock. It adapts, since their cost varies a thousandfold. */
let slice = 8;
const LONGEST_SLICE = 2048;
const SLICE_MILLISECONDS = 3;

let Engine: typeof LiveRun;
let scenarios: Scenario[] = [];
let duration = 0;
let runs: LiveRun[] = [];
let checkpoints: Checkpoints;
let breakpoint: Breakpoint | undefined;

const create = () => scenarios.map((scenario) => new Engine(scenario));
const witness = new Witness(create);

const now = () => Math.min(duration, Math.max(...runs.map((run) => run.now())));

/** Without `resumed`, from the start. */
function restart(resumed?: LiveRun[]) {
  for (const run of runs) run.free();
  runs = resumed ?? create();
}

/** Always advances the run that is furthest behind, so that the schemes stay comparable. */
function runAll(until: number, deadline: number, { drops, breaks, pictures }: Order): boolean {
  const behind = new Set(runs);
  do {
    const run = [...behind].reduce((a, b) => (b.now() < a.now() ? b : a));
    const start = performance.now();
    if (run.advance(until, slice, drops)) behind.delete(run);
    // A scheme that is not on the map may run the same script.
    const met = breaks && runs.indexOf(run) < pictures && run.breakpoint();
    if (met) breakpoint = { ...met, scheme: runs.indexOf(run) };
    const taken = performance.now() - start;
    checkpoints.note(runs, now(), taken);
    const slow = taken > SLICE_MILLISECONDS;
    slice = slow ? Math.ceil(slice / 2) : Math.min(LONGEST_SLICE, slice + 1 + (slice >> 3));
  } while (behind.size > 0 && !breakpoint && performance.now() < deadline);
  return behind.size === 0;
}

/** Goes event by event, so as to stop right at the followed request's end. */
function stepOne(run: LiveRun, deadline: number): boolean {
  while (!run.hasStory() && !run.advance(Number.POSITIVE_INFINITY, 1, false)) {
    if (performance.now() > deadline) return run.hasStory();
  }
  return true;
}

function carryOut(order: Order): boolean {
  const { until, budget, follow, stepping, fresh } = order;
  breakpoint = undefined;
  const goesBack = until < now();
  const isSeeking = goesBack || (fresh && stepping === undefined);
  const resumed = isSeeking ? checkpoints.resume(goesBack ? 0 : now(), until) : undefined;
  if (goesBack || resumed) restart(resumed);
  const deadline = performance.now() + budget;
  for (const run of runs) {
    if (fresh) run.unfollow();
    if (typeof follow === "number") run.followRequest(follow);
    else if (follow) run.follow(follow);
  }
  const stepped = runs[stepping ?? -1];
  return stepped ? stepOne(stepped, deadline) : runAll(until, deadline, order);
}

export type Service = ReturnType<typeof serviceOn>;

/** `engine` is that of the module which the worker has loaded. */
export const serviceOn = (engine: typeof LiveRun) => ({
  load(wanted: Scenario[], end: number, megabytes: number) {
    checkpoints = new Checkpoints(megabytes);
    Engine = engine;
    scenarios = wanted;
    duration = end;
    restart();
  },

  advance(order: Order): Frame {
    const draw = (shown = runs) =>
      shown.slice(0, order.pictures).map((run) => run.picture(order.mostLinks));
    const before = order.fresh && order.stepping !== undefined ? draw() : null;
    if (before) witness.keep(runs);
    const start = performance.now();
    const arrived = carryOut(order);
    const worked = performance.now() - start;
    const inspect = (run: LiveRun): Inspection => ({
      report: order.node === null ? null : run.inspect(order.node),
      holders: order.item === null ? new Uint32Array() : run.holders(order.item),
    });
    const read = (run: LiveRun): Reading => ({ ...run.tally(), ...inspect(run) });
    const lookBack = ({ start, time }: { start: number; time: number }) => {
      const then = witness.at(start, time);
      return { time, pictures: draw(then), readings: then.map(inspect) };
    };
    const pictures = draw();
    const frame = {
      time: now(),
      arrived,
      breakpoint,
      worked,
      fault: runs.map((run) => run.fault()).find(Boolean),
      pictures,
      before,
      earlier: order.earlier ? lookBack(order.earlier) : null,
      samples: runs.map((run) => run.takeSample()),
      readings: order.readings ? runs.map(read) : null,
    };
    // Copies of a large network's arrays would be megabytes of garbage a second.
    const arrays = pictures.flatMap(Object.values).filter(ArrayBuffer.isView);
    return transfer(
      frame,
      arrays.map(({ buffer }) => buffer as ArrayBuffer),
    );
  },
});
