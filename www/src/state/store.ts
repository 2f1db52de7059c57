import { Signal } from "./signal";

/** Settings by key, as the text that links and `--set` use. */
export type Values = Record<string, string>;

/** An imported file, packed so that it can travel to a worker. */
export interface Trace {
  kind: "movement" | "requests";
  name: string;
  packed: Uint8Array;
}

/** A preset, the settings that differ from it, and the files that it uses. */
export interface Scenario {
  preset: string;
  values: Values;
  traces: Trace[];
}

/** Where the user is: everything that a link or a saved file restores. */
export interface Place {
  scenario: Scenario;
  /** What the second scheme changes in the scenario, or null for no comparison. */
  versus: Values | null;
  /** `split` is the playground with both schemes side by side. */
  view: "playground" | "split" | "figures";
  /** The simulated second to open at, paused; null to play from the end of the warm-up. */
  time: number | null;
  /** The link's other keys, such as the figure that is open. */
  params: Values;
}

export const HOME: Place = {
  scenario: { preset: "lim", values: {}, traces: [] },
  versus: { policy: "none" },
  view: "playground",
  time: null,
  params: {},
};

/** The current place. Change it with `go`. */
export const place = new Signal(HOME);

/** The parts of the playground that an embed can leave out. */
export const PANELS = [
  "header",
  "network",
  "legend",
  "transport",
  "timeline",
  "scores",
  "charts",
  "details",
  "settings",
  "inspector",
  "requests",
] as const;

export type Panel = (typeof PANELS)[number];

export type Theme = "light" | "dark";

/** What the page shows and how it starts. */
export interface Layout {
  /** In an embed the wheel and one finger scroll the host page, and history is left alone. */
  embedded: boolean;
  panels: readonly Panel[];
  /** The keys that the settings panel offers (also `preset` and `versus`), or null for all. */
  controls: readonly string[] | null;
  autoplay: boolean;
}

export const layout = new Signal<Layout>({
  embedded: false,
  panels: PANELS,
  controls: null,
  autoplay: true,
});

/** Whether the latest move should replace the history entry instead of adding one. */
export let replacesHistory = false;

/** The scenarios that came with params of their own, as a link's does and an edited one does not. */
export const openedWhole = new WeakSet<Scenario>();

/** Moves to another place. The address bar and the running simulation follow. */
export function go(change: Partial<Place>, options: { replace?: boolean } = {}) {
  replacesHistory = options.replace ?? false;
  if (change.scenario && change.params) openedWhole.add(change.scenario);
  place.value = { ...place.value, ...change };
}

/** Changes some of the link's other keys, without a new history entry. `undefined` removes one. */
export function amendParams(changes: Record<string, string | undefined>) {
  const { params } = place.value;
  if (Object.entries(changes).every(([key, value]) => params[key] === value)) return;
  const entries = Object.entries({ ...params, ...changes }).filter(([, it]) => it !== undefined);
  go({ params: Object.fromEntries(entries) as Values }, { replace: true });
}
