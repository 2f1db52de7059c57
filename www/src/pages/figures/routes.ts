// Moving about in the Figures view. All its state is in the place, and so in the link.

import { html } from "lit";
import type { Destination } from "../../../pkg/lab";
import { playgroundsOwn } from "../../state/figure";
import { writeLink } from "../../state/link/link";
import { go, HOME, place, type Scenario, type Values } from "../../state/store";
import { leaveFor } from "./way-back";

/** The id of the reader's own experiment. */
export const CUSTOM = "custom";

/** A link within the view, which also opens in a new tab. */
export function linkTo(params: Values, content: unknown, className = "", isCurrent = false) {
  const own = place.value.scenario;
  const scenario = params.figure === CUSTOM ? playgroundsOwn(own) : own;
  const follow = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (!isCurrent) leaveFor({ scenario, params });
  };
  return html`<a class=${className} href=${writeLink({ ...place.value, scenario, params })}
    aria-current=${isCurrent ? "page" : "false"} @click=${follow}>${content}</a>`;
}

/** Changes some of the link's keys; `undefined` removes one. */
export function setParams(changes: Record<string, string | undefined>, scenario?: Scenario) {
  const entries = Object.entries({ ...place.value.params, ...changes });
  const params = Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Values;
  go({ params, scenario: scenario ?? place.value.scenario });
}

/** The settings that the link changes in the figure's base scenario. */
export function changedAssumptions(): Values {
  const own = Object.entries(place.value.params).filter(([key]) => key.startsWith("set."));
  return Object.fromEntries(own.map(([key, value]) => [key.slice("set.".length), value]));
}

/** Makes `values` the only settings that the link changes in the figure's base scenario. */
export function setAssumptions(values: Values, scenario?: Scenario) {
  const keys = Object.keys({ ...changedAssumptions(), ...values });
  setParams(Object.fromEntries(keys.map((key) => [`set.${key}`, values[key]])), scenario);
}

function scenarioAt({ preset, values }: Destination): Scenario {
  const files = [values["mobility.file"], values["workload.file"]];
  const traces = place.value.scenario.traces.filter(({ name }) => files.includes(name));
  return { preset, values, traces: traces.map((it) => ({ ...it, forFigure: false })) };
}

export function openInPlayground(run: Destination) {
  leaveFor({ ...HOME, scenario: scenarioAt(run) });
}

export function openInBuilder(experiment: Destination) {
  leaveFor({
    scenario: scenarioAt(experiment),
    exercise: {},
    time: null,
    params: Object.fromEntries(experiment.params),
  });
}
