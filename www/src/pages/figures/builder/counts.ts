// The measures that an experiment's scripts count.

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
