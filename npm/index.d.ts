/// <reference lib="dom" />
/// <reference lib="esnext.disposable" />

export type {
  CachedItem,
  Catalogue,
  ClassMetrics,
  Measure,
  Metrics,
  NodeRecord,
  NodeReport,
  NodeState,
  PackedTrace,
  Preset,
  Printed,
  RequestRecord,
  ScenarioInput,
  ScenarioObject,
  Setting,
  Snapshot,
  TraceEvent,
} from "./lab.js";
export { catalogue, Simulation } from "./lab.js";
