// What the playground's panels share: the latest from the worker, and what the user has chosen.

import type { Cost } from "../../../pkg/core";
import { descriptionOf } from "../scenario";
import { Signal } from "../signal";
import { place } from "../store";
import type { Story } from "../story/story";
import type { Frame, Reading } from "./service";

export type Status =
  | { kind: "running" }
  /** Getting to a time unseen. `share` is how much of the way is done. */
  | { kind: "seeking"; share: number; warmingUp: boolean }
  /** Waiting for the user to accept a long run. */
  | { kind: "asking"; cost: Cost }
  | { kind: "stopped"; reason: string };

export const status = new Signal<Status>({ kind: "running" });

/** The latest frame, for the canvases. */
export const frame = new Signal<Frame | null>(null);

/** The latest numbers of each scheme, a few times a second. */
export const readings = new Signal<Reading[]>([]);

export interface Selection {
  /** Which scheme the inspector and the list of requests show: 0 or 1. */
  scheme: number;
  node: number | null;
  item: number | null;
}

export const selection = new Signal<Selection>({ scheme: 0, node: null, item: null });

export function select(change: Partial<Selection>) {
  const next = { ...selection.value, ...change };
  if (JSON.stringify(next) !== JSON.stringify(selection.value)) selection.value = next;
}

/** The latest requests that were followed, of all schemes, the newest first. */
export const recent = new Signal<Story[]>([]);

/** The story being told, the step that it has reached, and whether it goes on by itself. */
export const telling = new Signal<{ story: Story; step: number; unfolds: boolean } | null>(null);

/** The side panel's open tab. */
export const tab = new Signal<"settings" | "inspector" | "requests">("settings");

/** A numeric setting of the current scenario. */
export function numberOf(key: string): number {
  const text = descriptionOf(place.value.scenario).values[key];
  return text === "inf" ? Number.POSITIVE_INFINITY : Number(text);
}

export const hasBatteries = () => Number.isFinite(numberOf("battery"));
