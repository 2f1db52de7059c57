import { catalogue } from "../catalogue";
import type { Reading } from "./service";

/** Every measure of one scheme so far, by its CSV column name. */
export type Measures = Record<string, number | null>;

/** How far the run has come. */
export interface Progress {
  time: number;
  finished: boolean;
  /** The scenario's measures, then the second scheme's if there is one. */
  measures: Measures[];
}

export function measuresOf({ metrics }: Reading): Measures {
  const all = metrics as unknown as Measures;
  return Object.fromEntries(catalogue().measures.map(({ key }) => [key, all[key] ?? null]));
}
