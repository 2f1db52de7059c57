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

/** Milliseconds of simulating, below which a pace says too little. */
const PATIENCE = 3000;
/** An estimate is good to about this factor, so only a pace beyond that is news. */
const LEEWAY = 4;

/** How costly a run may be before the user is asked first. */
export class Allowance {
  private seconds = 30;
  private megabytes = 400;
  private way: { goal: object; from: number; worked: number } | undefined;

  covers({ seconds, megabytes }: Cost) {
    return !(seconds > this.seconds || megabytes > this.megabytes);
  }

  /**
   * Notes a frame on the way to a time that the user does not see coming. If the rest of the way is
   * too long at the pace so far, gives the seconds that a simulated second takes.
   */
  overrun(goal: { time: number }, { time, worked }: { time: number; worked: number }) {
    // The first frame has the setting up in it.
    if (this.way?.goal === goal) this.way.worked += worked;
    else this.way = { goal, from: time, worked: 0 };
    const pace = this.way.worked / 1000 / (time - this.way.from);
    const isLong = Number.isFinite(pace) && pace * (goal.time - time) > LEEWAY * this.seconds;
    return this.way.worked > PATIENCE && isLong ? pace : undefined;
  }

  /** Allows this cost, and somewhat more. */
  raiseTo({ seconds, megabytes }: Cost) {
    this.seconds = Math.max(this.seconds, seconds * 2);
    this.megabytes = Math.max(this.megabytes, megabytes * 1.25);
  }
}
