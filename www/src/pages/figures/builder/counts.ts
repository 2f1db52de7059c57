// The measures that an experiment's scripts count, and those of its classes of nodes.

import { descriptionOf } from "../../../state/description";
import { place, SCRIPT } from "../../../state/store";
import { allSeries } from "./series";

/** As measures, with any that are `chosen` although no script counts them. */
export function countedMeasures(chosen: string[]) {
  const { params, scenario } = place.value;
  const sources = [params[`set.${SCRIPT}`], ...allSeries().map((series) => series[SCRIPT])];
  const counted = sources.flatMap((source) => {
    if (!source) return [];
    try {
      return descriptionOf({ ...scenario, values: { policy: "script", [SCRIPT]: source } }).counts;
    } catch {
      // The builder tells of a damaged script elsewhere.
      return [];
    }
  });
  const keys = [
    ...counted.map((name) => `count.${name}`),
    ...chosen.filter((key) => key.startsWith("count.")),
  ];
  return [...new Set(keys)].map((key) => ({ key, label: key }));
}

const OF_A_CLASS = ["throughput_pct", "hops", "latency_ms", "energy_per_node_uj"];

/** The same for classes. */
export function classMeasures(chosen: string[]) {
  const { params, scenario } = place.value;
  const settings = [scenario.values, params, ...allSeries()].flatMap(Object.keys);
  const names = settings.flatMap((key) => /^(?:set\.)?class\.([^.]+)\./.exec(key)?.[1] ?? []);
  const keys = [
    ...(names.length > 0 ? ["default", ...names] : []).flatMap((name) =>
      OF_A_CLASS.map((measure) => `class.${name}.${measure}`),
    ),
    ...chosen.filter((key) => key.startsWith("class.")),
  ];
  return [...new Set(keys)].map((key) => ({ key, label: key }));
}
