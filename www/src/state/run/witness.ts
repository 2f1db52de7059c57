// The runs as they were during a story, while the runs themselves rest at its end.

import type { LiveRun } from "../../../pkg/core";
import { copiesOf } from "./checkpoints";

const WORK = 4096;
/** A step can begin within the millisecond before its request, in seconds. */
const SLACK = 0.001;

const free = (runs: LiveRun[] = []) => {
  for (const run of runs) run.free();
};

export class Witness {
  /** No further than the story's start, so that every later time can be reached from it. */
  private first: LiveRun[] | undefined;
  private later: LiveRun[] | undefined;

  /** `create` gives runs at time 0, for schemes that cannot be copied. */
  constructor(private readonly create: () => LiveRun[]) {}

  /** Call it before stepping to a request. */
  keep(runs: LiveRun[]) {
    const copies = copiesOf(runs);
    if (!copies) return;
    free(this.first);
    free(this.later);
    [this.first, this.later] = [copies, undefined];
  }

  /** The runs at `time`, in a story that begins just after `start`. */
  at(start: number, time: number): LiveRun[] {
    const first = advanced(this.first, start, this.create);
    this.first = first;
    if (time === start) return first;
    this.later = advanced(this.later, time, () => copiesOf(first) ?? this.create());
    return this.later;
  }
}

/** `runs` at `time`, or others if they are past it. */
function advanced(runs: LiveRun[] | undefined, time: number, others: () => LiveRun[]): LiveRun[] {
  const usable = runs?.every((run) => run.now() <= time + SLACK) ? runs : undefined;
  if (!usable) free(runs);
  const result = usable ?? others();
  for (const run of result) while (!run.advance(time, WORK, false));
  return result;
}
