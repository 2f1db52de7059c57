// Finished runs, kept in the page and in the browser, so that no figure computes one again.

import type { Outline, RunSummary } from "../../../pkg/lab";
import { keep, recall } from "../../state/kept";
import type { Trace } from "../../state/store";

/** The runs of one scenario, by seed. */
type Shelf = Map<number, RunSummary>;

/** Each write to the browser costs, so those of this many milliseconds go together. */
const SAVING_GAP = 2000;

const shelves = new Map<string, Shelf>();
const recalled = new Map<string, Promise<void>>();
const unsaved = new Set<string>();
let savingTimer: number | undefined;

/** Two files may have one name, so their contents go into the key, by FNV-1a. */
const digests = new WeakMap<Uint8Array, string>();

function digestOf({ packed }: Trace) {
  const hash = () => packed.reduce((sum, byte) => Math.imul(sum ^ byte, 0x1000193), 0x811c9dc5);
  const digest = digests.get(packed) ?? `${packed.length}:${hash()}`;
  digests.set(packed, digest);
  return digest;
}

function shelfOf(key: string) {
  const shelf: Shelf = shelves.get(key) ?? new Map();
  shelves.set(key, shelf);
  return shelf;
}

/** Adds what earlier visits kept, once. */
function recallShelf(key: string) {
  const add = (kept: Shelf | undefined) =>
    kept?.forEach((run, seed) => void shelfOf(key).set(seed, run));
  const recalling = recalled.get(key) ?? recall<Shelf>("runs", key).then(add);
  recalled.set(key, recalling);
  return recalling;
}

/** Writes the runs that the browser does not have yet. */
export function saveRuns() {
  clearTimeout(savingTimer);
  savingTimer = undefined;
  const save = (key: string) =>
    keep("runs", key, shelfOf(key), key.length + JSON.stringify([...shelfOf(key)]).length);
  const saving = [...unsaved].map(save);
  unsaved.clear();
  return Promise.all(saving);
}

/** The remembered runs of a figure, by their numbers in it. */
export function memoryOf({ runs, seeds }: Outline, traces: Trace[]) {
  const keys = runs.map(({ key }) => {
    const used = traces.filter(({ name }) => key.includes(`.file=${name}\n`));
    return key + used.map(digestOf).join();
  });
  const keyOf = (run: number) => keys[run % runs.length] ?? "";
  const seedOf = (run: number) => seeds[Math.floor(run / runs.length)] ?? Number.NaN;
  return {
    recall: () => Promise.all(keys.map(recallShelf)),
    get: (run: number) => shelfOf(keyOf(run)).get(seedOf(run)),
    set(run: number, summary: RunSummary) {
      shelfOf(keyOf(run)).set(seedOf(run), summary);
      unsaved.add(keyOf(run));
      savingTimer ??= window.setTimeout(saveRuns, SAVING_GAP);
    },
  };
}

export type Memory = ReturnType<typeof memoryOf>;
