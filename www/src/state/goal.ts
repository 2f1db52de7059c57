// A scene's exercise, and its targets in words.

import type { Review, TargetReview } from "../../pkg/core";
import { scenarios } from "../wasm/modules";
import { catalogue } from "./catalogue";
import type { Scene, Values } from "./store";

export type Target = Pick<TargetReview, "measure" | "bound" | "limit">;

/** Leads the key under which a link keeps the teacher's value of a setting that was changed. */
export const GIVEN = "given.";

export const BOUNDS: Record<Target["bound"], string> = { ">=": "at least", "<=": "at most" };

/** The scene's exercise held against some measures, or null if it has none. */
export function reviewOf({ scenario, exercise }: Scene, measures: object = {}): Review | null {
  return exercise.goal
    ? scenarios.reviewExercise({ ...scenario, traces: [] }, exercise, measures)
    : null;
}

export const isExerciseKey = (key: string) =>
  /^(goal|allow|task)$/.test(key) || key.startsWith(GIVEN);

/** The exercises that were set in this page. Their author's changes are to what is given. */
export const authored = new WeakSet<Values>();

/** A measure's name, and the unit that people give it in, which is `factor` of its own. */
export function wordsFor(key: string) {
  const { label = key, unit = "" } = catalogue().measures.find((it) => it.key === key) ?? {};
  const scaled = unit === "µJ" ? { unit: "mJ", factor: 1000 } : { unit, factor: 1 };
  return { label: key === "throughput_pct" ? "Share of requests served" : label, ...scaled };
}

/** Without the noise that scaling by a power of ten leaves in a number. */
export const tidy = (value: number) => Number(value.toPrecision(12));
