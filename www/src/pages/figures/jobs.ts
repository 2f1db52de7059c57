// Dividing a figure's runs among workers.

import type { Outline, PlannedRun } from "../../../pkg/lab";

/** Runs of one world and one seed, which a worker computes together. */
export interface Job {
  runs: number[];
  /** The estimated time, which weighs the job in the progress. */
  seconds: number;
}

/** What all workers together may hold, so that a phone's tab survives. */
const MEGABYTES = 1000;
const MOST_WORKERS = 16;

function largest({ runs }: Outline) {
  return Math.max(...runs.map(({ megabytes }) => megabytes));
}

export function workerCount(outline: Outline) {
  const fitting = Math.floor(MEGABYTES / largest(outline));
  return Math.max(1, Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS, fitting));
}

/** Whether even one run at a time may be more than the tab can hold. */
export function isHuge(outline: Outline) {
  return largest(outline) > MEGABYTES;
}

/** The jobs for the runs that are `missing`: one seed at every point, then the next. */
export function planJobs(outline: Outline, missing: (run: number) => boolean): Job[] {
  const { runs, seeds } = outline;
  const workers = workerCount(outline);
  // Larger jobs share more work, but the first seed must keep every worker busy to its end.
  const share = runs.reduce((sum, { seconds }) => sum + seconds, 0) / (2 * workers);
  const mostRuns = MEGABYTES / workers / largest(outline);
  return seeds.flatMap((_, seed) => {
    const jobs: Job[] = [];
    let world: PlannedRun["world"] | undefined;
    for (const [index, planned] of runs.entries()) {
      const run = seed * runs.length + index;
      if (!missing(run)) continue;
      const last = jobs.at(-1);
      if (
        last &&
        planned.world === world &&
        last.seconds < share &&
        last.runs.length + 1 <= mostRuns
      ) {
        last.runs.push(run);
        last.seconds += planned.seconds;
      } else {
        jobs.push({ runs: [run], seconds: planned.seconds });
      }
      world = planned.world;
    }
    // With the longest first, the workers end a seed at about the same time.
    return jobs.sort((a, b) => b.seconds - a.seconds);
  });
}
