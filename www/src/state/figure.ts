import { Signal } from "./signal";
import { HOME, type Place, type Scenario } from "./store";

/** The figure on show as a place of its own, without whatever the playground was left in. */
export const shownFigure = new Signal<Place>({ ...HOME, view: "figures" });

/** What the figure on show takes from the scene: all of it, a request log, or nothing. */
export const figureTakes = new Signal<"scene" | "log" | "nothing">("nothing");

export const isFigureKey = (key: string) =>
  /^(figure|reading|seeds|x|at|by|by_at|y|chart|baseline|s\d+|set\..+)$/.test(key);

/** The scenario without a log that was opened only for a paper's figure. */
export function playgroundsOwn(scenario: Scenario): Scenario {
  if (!scenario.traces.some(({ forFigure }) => forFigure)) return scenario;
  const { "workload.file": _, ...values } = scenario.values;
  return { ...scenario, values, traces: scenario.traces.filter(({ forFigure }) => !forFigure) };
}
