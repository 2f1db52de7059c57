// The changes to the scene that can be undone. They are noticed here, so no panel has to report its own.

import { settingOf } from "./catalogue";
import { isFigureKey } from "./figure";
import { Signal } from "./signal";
import { type Place, place, replacesHistory, SCRIPT, type Values } from "./store";

/** One change, as the places on either side of it. */
export interface Step {
  before: Place;
  after: Place;
}

export interface Steps {
  /** The latest last. */
  done: Step[];
  /** The next to be redone last. */
  undone: Step[];
}

/** A step may hold a large file that nothing else needs any more. */
const MOST = 100;

export const steps = new Signal<Steps>({ done: [], undone: [] });

let latest = place.value;
let isRetracing = false;

/** Makes a move that is no new step, after which the steps are `next`. */
export function retrace(next: Steps, move: () => void) {
  steps.value = next;
  isRetracing = true;
  try {
    move();
  } finally {
    isRetracing = false;
  }
}

place.subscribe((now) => {
  const step = { before: latest, after: now };
  latest = now;
  if (isRetracing || replacesHistory || !nameOf(step)) return;
  steps.value = { done: [...steps.value.done, step].slice(-MOST), undone: [] };
});

function differing(a: Values | null, b: Values | null): string[] {
  return Object.keys({ ...a, ...b }).filter((key) => a?.[key] !== b?.[key]);
}

/** What a step changes, to follow “Undo”. Nothing if it leaves the scene as it is. */
export function nameOf({ before, after }: Step): string | undefined {
  const [was, is] = [before.scenario, after.scenario];
  const only = (one: typeof was, other: typeof was) =>
    one.traces.find(({ packed }) => other.traces.every((it) => it.packed !== packed))?.name;
  const keys = differing(was.values, is.values);
  if (only(is, was)) return `opening ${only(is, was)}`;
  if (was.preset !== is.preset) return "the change of scenario";
  if (only(was, is)) return `removing ${only(was, is)}`;
  if (keys.length === 1 && keys[0] === "events") return "the intervention";
  if (keys.some((key) => key.startsWith("layout."))) return "the change to the network";
  if (keys.includes(SCRIPT) || before.pending[SCRIPT] !== after.pending[SCRIPT])
    return "the change to the script";
  if (keys.length > 1) return "the change of settings";
  if (keys[0]) return `the change of ${settingOf(keys[0])?.label ?? keys[0]}`;
  if (differing(before.versus, after.versus).length > 0) return "the change of comparison";
  if (differing(before.exercise, after.exercise).length > 0) return "the change to the exercise";
  const isSameFigure = before.params.figure && before.params.figure === after.params.figure;
  const edits = isSameFigure && differing(before.params, after.params).some(isFigureKey);
  return edits ? "the change to the figure" : undefined;
}
