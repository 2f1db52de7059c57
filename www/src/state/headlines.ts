// The few measures that the playground shows large.

import type { Curves, Metrics } from "../../pkg/core";
import { catalogue } from "./catalogue";
import { descriptionOf } from "./description";
import { inOneUnit } from "./format";
import { itemsChange, waitsIn } from "./scenario";
import type { Scenario } from "./store";

export interface Headline {
  key: keyof Metrics;
  title: string;
  meaning: string;
  /** The curve that goes with it, and its axis's label. */
  curve?: { key: Exclude<keyof Curves, "counts" | "classes">; axis: string };
  unit: string;
  /** Brings the measure to the unit. */
  factor: number;
  /** 1 if more is better, and -1 if less is. */
  wanted: 1 | -1;
  /** Whether it is a whole count, and means nothing unless batteries run out. */
  ofBatteries?: true;
  /** A value in a unit that suits it, where values differ widely. */
  rescale?: (value: number) => [number, string];
}

const HEADLINES: Headline[] = [
  {
    key: "throughput_pct",
    title: "Requests served",
    meaning: "The share of requests that got their item. The papers call it throughput.",
    curve: { key: "throughput_pct", axis: "Throughput (%)" },
    unit: "%",
    factor: 1,
    wanted: 1,
  },
  {
    key: "hops",
    title: "Distance to the item",
    meaning:
      "How many hops, from one node to the next, an item came on average. From a node’s own cache it is 0.",
    curve: { key: "hops", axis: "Mean hops" },
    unit: "hops",
    factor: 1,
    wanted: -1,
  },
  {
    key: "energy_uj",
    title: "Energy per request",
    meaning:
      "What all radios spent, divided by all requests. A request that fails is often cheap, since no item travels.",
    curve: { key: "energy_uj", axis: "Energy (mJ)" },
    unit: "mJ",
    factor: 1e-3,
    wanted: -1,
  },
  {
    key: "first_death_s",
    title: "First battery empty",
    meaning:
      "When the first node ran out of power: the network’s lifetime. A dash means that none has yet.",
    unit: "s",
    factor: 1,
    wanted: 1,
    ofBatteries: true,
  },
  {
    key: "live_nodes",
    title: "Nodes alive",
    meaning: "The nodes that still have power. The others no longer ask, relay or serve.",
    curve: { key: "live_nodes", axis: "Live nodes" },
    unit: "",
    factor: 1,
    wanted: 1,
    ofBatteries: true,
  },
];

const STALENESS: Headline = {
  key: "stale_share",
  title: "Stale answers",
  meaning:
    "The share of served requests that got an old version, because the item had changed since the copy left the source.",
  curve: { key: "stale_share", axis: "Stale (%)" },
  unit: "%",
  factor: 100,
  wanted: -1,
};

const WAIT: Headline = {
  key: "latency_ms",
  title: "Wait for the item",
  meaning: "How long a request waited for its item on average, among those that got it.",
  unit: "s",
  factor: 0.001,
  wanted: -1,
  rescale: inOneUnit,
};

/** A scenario's headlines, with those that its paper is judged by first. */
export function headlinesOf(scenario: Scenario): Headline[] {
  const leading = catalogue().presets.find(({ name }) => name === scenario.preset)?.measures ?? [];
  const drains = descriptionOf(scenario).values.battery !== "inf";
  const first = leading.flatMap((key) => HEADLINES.filter((it) => it.key === key));
  const rest = HEADLINES.filter((it) => !first.includes(it) && !it.ofBatteries);
  const freshness = itemsChange(scenario) ? [STALENESS] : [];
  const wait = waitsIn(scenario) ? [WAIT] : [];
  return [...freshness, ...first.filter((it) => drains || !it.ofBatteries), ...wait, ...rest];
}
