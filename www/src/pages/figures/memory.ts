// Finished runs, kept while the page is open so that no figure computes one again.

import type { Outline, RunSummary } from "../../../pkg/lab";
import type { Trace } from "../../state/store";

const remembered = new Map<string, Map<number, RunSummary>>();

/** Two files may have one name, so their contents get numbers. */
const traceIds = new WeakMap<Uint8Array, number>();
let traceCount = 0;

function idOf({ packed }: Trace) {
  const id = traceIds.get(packed) ?? traceCount++;
  traceIds.set(packed, id);
  return id;
}

/** The remembered runs of a figure, by their numbers in it. */
export function memoryOf({ runs, seeds }: Outline, traces: Trace[]) {
  const shelves = runs.map(({ key }) => {
    const used = traces.filter(({ name }) => key.includes(`.file=${name}\n`));
    const fullKey = key + used.map(idOf).join();
    const shelf = remembered.get(fullKey) ?? new Map<number, RunSummary>();
    remembered.set(fullKey, shelf);
    return shelf;
  });
  const seedOf = (run: number) => seeds[Math.floor(run / runs.length)] ?? Number.NaN;
  return {
    get: (run: number) => shelves[run % runs.length]?.get(seedOf(run)),
    set: (run: number, summary: RunSummary) =>
      shelves[run % runs.length]?.set(seedOf(run), summary),
  };
}

export type Memory = ReturnType<typeof memoryOf>;
