// What the playground's panels share: the latest from the worker, and what the user has chosen.

import type { Cost, Picture } from "../../../pkg/core";
import { descriptionOf } from "../description";
import { type Schemes, schemesOf } from "../scenario";
import { Signal } from "../signal";
import { place } from "../store";
import { isSameStory, type Story } from "../story/story";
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

/** The schemes that made `readings`. After a change they stay until the new run has numbers. */
export const measured = new Signal<Schemes | null>(null);

/** The schemes whose names belong beside `readings`. */
export const resultSchemes = () => measured.value ?? schemesOf(place.value);

/** The scenario of the first of `readings`. */
export const resultScenario = () => resultSchemes().scenarios[0] ?? place.value.scenario;

/** Whether `readings` are those of an earlier scene. */
export const isOutdated = () => resultSchemes() !== schemesOf(place.value);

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

const MOST_RECENT = 60;

/** Adds stories to the recent ones. One that is told again keeps its place. */
export function noteStories(stories: Story[]) {
  const news = stories.filter((story) => !recent.value.some((it) => isSameStory(it, story)));
  if (news.length > 0) recent.value = [...news, ...recent.value].slice(0, MOST_RECENT);
}

/** A story being told. The run rests at its end. */
export interface Telling {
  story: Story;
  step: number;
  /** Whether it goes on by itself. */
  unfolds: boolean;
  /** Where the run's clock stood when the request had ended. */
  clock: number;
  /** Each map's picture from before the step, which stands in until the exact one comes. */
  before: Picture[];
}

export const telling = new Signal<Telling | null>(null);

/** Whether the map is small enough to show names and cached items. */
export const isLabelled = new Signal(false);

frame.subscribe((latest) => {
  if (latest?.pictures[0]) isLabelled.value = latest.pictures[0].labels.length > 0;
});

/** The side panel's open tab. */
export const tab = new Signal<"settings" | "script" | "inspector" | "requests">("settings");

/** A numeric setting of the current scenario. */
export function numberOf(key: string): number {
  const text = descriptionOf(place.value.scenario).values[key];
  return text === "inf" ? Number.POSITIVE_INFINITY : Number(text);
}

/** The curve that bounds the first scheme's curve of `measure`. Empty unless one is worked out. */
export function ceilingOver(measure: string): [number, number][] {
  return measure === "throughput_pct" ? (readings.value[0]?.curves.ceiling_pct ?? []) : [];
}
