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
  ScenarioInput,
  ScenarioObject,
  Setting,
  Snapshot,
  TraceEvent,
} from "./core.js";
export { catalogue, Simulation } from "./core.js";
