// Undo and Redo, for every change to the scene.

import { descriptionOf } from "../description";
import { retrace, steps } from "../steps";
import { go, type Place, place, SCRIPT, type Scenario, type Values } from "../store";
import { adjust } from "./adjust";

export function undo() {
  const { done, undone } = steps.value;
  const step = done.at(-1);
  if (!step) return;
  // Redo comes back to what has been typed or slid since, too.
  const back = { ...step, after: place.value };
  retrace({ done: done.slice(0, -1), undone: [...undone, back] }, () =>
    returnTo(step.before, step.after),
  );
}

export function redo() {
  const { done, undone } = steps.value;
  const step = undone.at(-1);
  if (!step) return;
  const again = { ...step, before: place.value };
  retrace({ done: [...done, again], undone: undone.slice(0, -1) }, () =>
    returnTo(step.after, step.before),
  );
}

/** Whether a moment, a zoom and a chosen node mean the same in both. */
function isSameWorld(a: Scenario, b: Scenario): boolean {
  const [own, other] = [a, b].map((it) => descriptionOf(it).values);
  const keys = ["warmup", "duration", "mobility.file", "workload.file", "layout.nodes"];
  return a.preset === b.preset && keys.every((key) => own?.[key] === other?.[key]);
}

/** Goes to one side of a step from the other. */
function returnTo(to: Place, from: Place) {
  const now = place.value;
  const scriptIn = ({ pending, scenario }: Place) => [pending[SCRIPT], scenario.values[SCRIPT]];
  const isOfScript = scriptIn(to).some((text, index) => text !== scriptIn(from)[index]);
  const draft = (isOfScript ? to : now).pending[SCRIPT];
  const pending: Values = draft === undefined ? {} : { [SCRIPT]: draft };
  const { scenario, versus, exercise } = to;
  const scene = { scenario, versus, exercise, pending };
  const isShown = to.view !== "figures" && now.view !== "figures";
  if (isShown && isSameWorld(scenario, now.scenario)) adjust(scene);
  else go({ ...to, ...scene });
}
