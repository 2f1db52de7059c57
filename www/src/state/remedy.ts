// The one click that makes a refused choice run, and the patience that waiting needs.

import { optionsOf, settingOf } from "./catalogue";
import { descriptionOf, scriptOf } from "./description";
import { wait } from "./format";
import { reviewOf } from "./goal";
import { messageOf } from "./notices";
import { changed, withValues } from "./scenario";
import { layout, SCRIPT, type Scenario, type Scene, type Values } from "./store";

/** Other settings to change, and the words for doing so. */
export interface Remedy {
  label: string;
  values: Values;
}

/** The end of a refusal that names a value to set. Of the channels, the timed one is offered. */
const ADVICE = /; set (?:channel=wifi or )?([\w.]+)=([\w-]+)[^;]*$/;

/** In seconds. The longest that fits several times into the run is offered. */
const DEADLINES = [600, 120, 60, 30, 10];

/** A refusal for showing beside its remedy. */
export const withoutAdvice = (refusal: string) => refusal.replace(ADVICE, "");

function refusalWith(scenario: Scenario, changes: Values): string | undefined {
  try {
    changed(scenario, changes);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** An embed and an exercise keep fixed what they do not offer. */
function isFree(scene: Scene, key: string): boolean {
  const offered = reviewOf(scene)?.allowed ?? layout.value.controls;
  return offered?.includes(key) ?? true;
}

const waiting = new WeakMap<Scenario, boolean>();

/** Whether a scenario's protocol acts when nodes meet, which is what the ideal channel refuses. */
export function waits(scenario: Scenario): boolean {
  if (!waiting.has(scenario)) {
    const { values, applying } = descriptionOf(scenario);
    const script = applying.includes(SCRIPT) ? scriptOf(scenario) : "";
    const scheme = { protocol: values.protocol ?? "", channel: "ideal", [SCRIPT]: script };
    const { refusal } = descriptionOf({ preset: scenario.preset, values: scheme, traces: [] });
    waiting.set(scenario, /^protocol: .*channel=timed$/.test(refusal ?? ""));
  }
  return waiting.get(scenario) ?? false;
}

/** A deadline in which nodes can meet, if `wanted` waits and still has its paper's short one. */
export function patienceFor(scene: Scene, wanted: Scenario): Remedy | undefined {
  const { values, changes } = descriptionOf(wanted);
  if (!waits(wanted) || "timeout" in changes || !isFree(scene, "timeout")) return undefined;
  const measured = Number(values.duration) - Number(values.warmup);
  const deadline = DEADLINES.find((it) => 3 * it <= measured && it > Number(values.timeout));
  if (!deadline) return undefined;
  return { label: `Wait up to ${wait(deadline)}`, values: { timeout: String(deadline) } };
}

/**
 * What else must change for `changes` to run, and with `alsoAlone` must run without them too.
 * Nothing if they run already, or no click would do.
 */
export function remedyFor(scene: Scene, changes: Values, alsoAlone = false): Remedy | undefined {
  const values: Values = {};
  for (;;) {
    const refusal = refusalWith(scene.scenario, { ...changes, ...values });
    if (!refusal) break;
    const [, key, value] = ADVICE.exec(refusal) ?? [];
    if (!key || !value || key in changes || key in values || !isFree(scene, key)) return undefined;
    values[key] = value;
  }
  const steps = Object.entries(values).map(inWords);
  if (steps.length === 0 || (alsoAlone && refusalWith(scene.scenario, values))) return undefined;
  const patience = patienceFor(scene, withValues(scene.scenario, { ...changes, ...values }));
  const words = [...steps, ...(patience ? [patience.label.toLowerCase()] : [])].join(" and ");
  return {
    label: words.replace(/^./, (letter) => letter.toUpperCase()),
    values: { ...values, ...patience?.values },
  };
}

function inWords([key, value]: [string, string]): string {
  const label = settingOf(key)?.label ?? key;
  const option = optionsOf(key).find(({ name }) => name === value)?.label ?? value;
  if (key === "channel") return `use the ${option.toLowerCase()} channel`;
  return value === "false" ? `switch off “${label}”` : `set “${label}” to “${option}”`;
}
