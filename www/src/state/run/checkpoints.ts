// Copies of the runs at earlier times, from which going back is quick.

import type { LiveRun } from "../../../pkg/core";

const MEGABYTES = 120;
const MOST = 64;
/** Milliseconds of simulating between two checkpoints, until they have to be thinned out. */
const FIRST_GAP = 30;

interface Checkpoint {
  time: number;
  runs: LiveRun[];
}

export function copiesOf(runs: LiveRun[]): LiveRun[] | undefined {
  const copies = runs.flatMap((run) => run.checkpoint() ?? []);
  if (copies.length === runs.length) return copies;
  for (const copy of copies) copy.free();
  return undefined;
}

export class Checkpoints {
  /** In time order. */
  private kept: Checkpoint[] = [];
  private room: number;
  private gap = FIRST_GAP;
  private worked = 0;

  /** `megabytes` is what one set of the runs takes. */
  constructor(megabytes: number) {
    this.room = Math.min(MOST, Math.floor(MEGABYTES / megabytes));
  }

  /** Notes that `runs` have come to `time` in some milliseconds, and copies them if that is due. */
  note(runs: LiveRun[], time: number, milliseconds: number) {
    if (time <= (this.kept.at(-1)?.time ?? 0) || this.room < 2) return;
    this.worked += milliseconds;
    if (this.worked < this.gap) return;
    this.worked = 0;
    const copies = copiesOf(runs);
    if (!copies) this.room = 0;
    else if (this.kept.push({ time, runs: copies }) >= this.room) this.thinOut();
  }

  /** Runs from the latest checkpoint after `after` and before `before`, if there is one. */
  resume(after: number, before: number): LiveRun[] | undefined {
    const latest = this.kept.findLast(({ time }) => time < before);
    return latest && latest.time > after ? copiesOf(latest.runs) : undefined;
  }

  private thinOut() {
    for (const { runs } of this.kept.filter((_, index) => index % 2 === 0)) {
      for (const run of runs) run.free();
    }
    this.kept = this.kept.filter((_, index) => index % 2 === 1);
    this.gap *= 2;
  }
}
