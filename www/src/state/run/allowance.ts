import type { Cost } from "../../../pkg/core";
import { descriptionOf } from "../description";
import type { Scenario } from "../store";

/** What running some scenarios side by side costs. */
export function totalCost(scenarios: Scenario[]): Cost {
  const costs = scenarios.map((scenario) => descriptionOf(scenario).cost);
  const sum = (key: keyof Cost) => costs.reduce((total, cost) => total + cost[key], 0);
  // Both schemes meet the same requests.
  const requests = costs[0]?.requests ?? 0;
  return { requests, seconds: sum("seconds"), megabytes: sum("megabytes") };
}

/** How costly a run may be before the user is asked first. */
export class Allowance {
  private seconds = 30;
  private megabytes = 400;

  covers({ seconds, megabytes }: Cost) {
    return !(seconds > this.seconds || megabytes > this.megabytes);
  }

  /** Allows this cost, and somewhat more. */
  raiseTo({ seconds, megabytes }: Cost) {
    this.seconds = Math.max(this.seconds, seconds * 2);
    this.megabytes = Math.max(this.megabytes, megabytes * 1.25);
  }
}
