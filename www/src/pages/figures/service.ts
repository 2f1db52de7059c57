// What a figure's worker does.

import { Experiment, type RunSummary } from "../../../pkg/lab";
import type { Scenario } from "../../state/store";

let experiment: Experiment | undefined;

export const service = {
  /** Takes the figure once, so that a large trace does not travel with every job. */
  open(scenario: Scenario, params: [string, string][]) {
    experiment = new Experiment(scenario, params);
  },

  /** Tells `report` the share that is done, every second. */
  simulate(runs: number[], report: (share: number) => void): RunSummary[] {
    if (!experiment) throw new Error("the worker has no figure");
    return experiment.simulate(Uint32Array.from(runs), (share: number) => report(share));
  },
};
