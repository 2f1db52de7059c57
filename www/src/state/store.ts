import { Signal } from "./signal";

/** Settings by key, as the text that links and `--set` use. */
export type Values = Record<string, string>;

/** An imported file, packed so that it can travel to a worker. */
export interface Trace {
  kind: "movement" | "requests";
  name: string;
  packed: Uint8Array;
  /** How it was read, as a link writes that, unless all was left to the reader. */
  reading?: string | undefined;
  /** Whether it was opened for a paper's figure, and so is no part of the playground's scene. */
  forFigure?: boolean;
}

/** A preset, the settings that differ from it, and the files that it uses. */
export interface Scenario {
  preset: string;
  values: Values;
  traces: Trace[];
}

/** The user's work. No panel keeps a part of it to itself. */
export interface Scene {
  scenario: Scenario;
  /** What the second scheme changes in the scenario, or null for no comparison. */
  versus: Values | null;
  /** The link's keys that set an exercise. Empty without one. */
  exercise: Values;
  /** Text that is on screen but not in force, by key: a script that has not run, a refused value. */
  pending: Values;
}

/** The scene, and where the user is in it. A link or a saved file restores all but what is pending. */
export interface Place extends Scene {
  /** `split` is the playground with both schemes side by side. */
  view: "playground" | "split" | "figures";
  /** The simulated second to open at, paused; null to play from the end of the warm-up. */
  time: number | null;
  /** The link's other keys, such as the figure that is open. */
  params: Values;
}

/** The key of a script's text. */
export const SCRIPT = "script.source";

export const HOME: Place = {
  scenario: { preset: "lim", values: {}, traces: [] },
  versus: { policy: "none" },
  exercise: {},
  pending: {},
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

/** The scenarios that came with their own exercise, as a link's does and an edited one does not. */
export const openedWhole = new WeakSet<Scenario>();

/** Moves to another place. The address bar, Undo and the running simulation follow. */
export function go(change: Partial<Place>, options: { replace?: boolean } = {}) {
  replacesHistory = options.replace ?? false;
  if (change.scenario && change.exercise) openedWhole.add(change.scenario);
  place.value = { ...place.value, pending: pendingAfter(change), ...change };
}

/** A refused value goes with the scene that refused it, and a draft with the script that it is over. */
function pendingAfter(change: Partial<Scene>): Values {
  const now = place.value;
  const { scenario = now.scenario, versus = now.versus } = change;
  if (scenario === now.scenario && versus === now.versus) return now.pending;
  const draft = now.pending[SCRIPT];
  const stays = draft !== undefined && scenario.values[SCRIPT] === now.scenario.values[SCRIPT];
  return stays ? { [SCRIPT]: draft } : {};
}

/** Notes text that is on screen but not in force. Without `text`, there is none for `key`. */
export function setPending(key: string, text?: string) {
  const { [key]: before, ...others } = place.value.pending;
  if (text === before) return;
  go({ pending: text === undefined ? others : { ...others, [key]: text } }, { replace: true });
}

/** Changes some of the link's other keys, without a new history entry. `undefined` removes one. */
export function amendParams(changes: Record<string, string | undefined>) {
  const { params } = place.value;
  if (Object.entries(changes).every(([key, value]) => params[key] === value)) return;
  const entries = Object.entries({ ...params, ...changes }).filter(([, it]) => it !== undefined);
  go({ params: Object.fromEntries(entries) as Values }, { replace: true });
}
