// Ready scenes beyond the papers'. Each is an ordinary scenario, so a link holds all of it.

import { go, type Scenario, type Values } from "./store";

export interface ReadyScene {
  title: string;
  /** What to watch. */
  summary: string;
  values: Values;
  versus: Values;
}

const PRESET = "lim";

const COMMON = {
  channel: "timed",
  policy: "lru",
  admission: "all",
  warmup: "0",
  "area.wrap": "false",
  "workload.zipf": "0.8",
};

/** Of nodes 1 to 12. A layout would hold the bus still too, so they are moved there at the start. */
const HOUSES = [
  [70, 130],
  [230, 160],
  [350, 300],
  [220, 310],
  [240, 450],
  [80, 470],
  [1530, 130],
  [1370, 160],
  [1250, 300],
  [1440, 300],
  [1360, 450],
  [1520, 470],
];

export const SCENES: ReadyScene[] = [
  {
    title: "Two villages and a bus",
    summary:
      "Only the west village has a source. Watch the bus (node 0) carry requests from the east and bring items back. With Simple Search nobody carries, and the east gets nothing.",
    values: {
      ...COMMON,
      protocol: "epidemic",
      timeout: "1800",
      duration: "28800",
      nodes: String(HOUSES.length + 1),
      range: "200",
      "area.width": "1600",
      "area.height": "600",
      "layout.sources": "Library:90:300",
      events: HOUSES.map(([x, y], house) => `0:move:${house + 1}:${x}:${y}`).join(";"),
      "cache.size": "4",
      "items.count": "100",
      "workload.interval": "600",
      // A grid of one block is a ring road.
      "class.bus.count": "1",
      "class.bus.mobility.model": "manhattan",
      "class.bus.mobility.block": "1600",
      "class.bus.mobility.speed_min": "6",
      "class.bus.mobility.speed_max": "6",
      "class.bus.workload.interval": "inf",
    },
    versus: { protocol: "simple-search" },
  },
  {
    title: "A conference",
    summary:
      "Phones reach 10 m, and only the desk has the slides. Watch caches fill as people mingle: more requests are served, and sooner.",
    values: {
      ...COMMON,
      protocol: "spray",
      timeout: "1800",
      duration: "28800",
      nodes: "50",
      range: "10",
      "area.width": "200",
      "area.height": "120",
      "layout.sources": "Desk:20:60",
      "mobility.speed_min": "0.5",
      "mobility.pause": "900",
      "cache.size": "5",
      "items.count": "40",
      "workload.interval": "1800",
    },
    versus: { policy: "none" },
  },
];

export const scenarioOf = ({ values }: ReadyScene): Scenario => ({
  preset: PRESET,
  values,
  traces: [],
});

/** The scene that a scenario started from. Its source tells it, so that it outlasts other changes. */
export const sceneOf = ({ preset, values }: Scenario) =>
  SCENES.find(
    (it) => preset === PRESET && it.values["layout.sources"] === values["layout.sources"],
  );

export function openScene(scene: ReadyScene) {
  const { versus } = scene;
  go({ scenario: scenarioOf(scene), versus, exercise: {}, pending: {}, time: null, params: {} });
}
