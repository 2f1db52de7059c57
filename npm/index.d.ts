/// <reference lib="dom" />
/// <reference lib="esnext.disposable" />

export type {
  CachedItem,
  Catalogue,
  Measure,
  Metrics,
  NodeReport,
  NodeState,
  PackedTrace,
  Preset,
  Printed,
  ScenarioInput,
  ScenarioObject,
  Setting,
  Snapshot,
  TraceEvent,
} from "./lab.js";
export { catalogue, Simulation } from "./lab.js";
