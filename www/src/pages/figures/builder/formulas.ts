// The formulas of the Custom policy. Wherever one is in use, the builder shows it.

import type { Values } from "../../../state/store";
import { baseValue } from "./start";

export const FORMULAS = ["custom.admit", "custom.score"];

/** Scores to start from, when the first ones are taken: evict the oldest, the largest, the nearest. */
const OTHER_SCORES = ["0 - age", "0 - size", "hops"];

export const isCustom = (series: Values) => (series.policy ?? baseValue("policy")) === "custom";

/** `values` with the formulas that it would take from the base scenario. */
export function withFormulas(values: Values): Values {
  const lacking = FORMULAS.filter((key) => !(key in values));
  return { ...values, ...Object.fromEntries(lacking.map((key) => [key, baseValue(key)])) };
}

/** A series that has just become Custom, with a score that none of the `others` has. */
export function startCustom(series: Values, others: Values[]): Values {
  const taken = others.filter(isCustom).map((other) => withFormulas(other)["custom.score"]);
  const score = [baseValue("custom.score"), ...OTHER_SCORES].find((it) => !taken.includes(it));
  return { ...withFormulas(series), ...(score && { "custom.score": score }) };
}
