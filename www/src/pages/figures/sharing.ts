// What sharing a figure passes on: the figure, without the scene that the playground was left in.

import { isFigureKey } from "../../state/figure";
import { HOME, type Place, type Scenario } from "../../state/store";
import type { Figure } from "./cells";
import { CUSTOM } from "./routes";

/** An experiment builds on the whole scenario, a stand-in takes its log, and the rest take nothing. */
export function takenBy(id: string | undefined, figure: Figure | undefined) {
  if (id === CUSTOM) return "scene";
  return figure?.stand_in ? "log" : "nothing";
}

function usedOf(scenario: Scenario, id: string | undefined, figure: Figure | undefined): Scenario {
  const taken = takenBy(id, figure);
  if (taken === "scene") return scenario;
  const log = scenario.values["workload.file"];
  if (taken === "nothing" || !log) return HOME.scenario;
  const traces = scenario.traces.filter(({ kind }) => kind === "requests");
  return { ...HOME.scenario, values: { "workload.file": log }, traces };
}

export function figureAlone({ scenario, params }: Place, figure: Figure | undefined): Place {
  return {
    ...HOME,
    view: "figures",
    scenario: usedOf(scenario, params.figure, figure),
    params: Object.fromEntries(Object.entries(params).filter(([key]) => isFigureKey(key))),
  };
}
