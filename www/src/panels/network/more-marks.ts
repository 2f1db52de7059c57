// The marks that few scenarios need are fetched when the first such scenario runs.

import { report } from "../../state/link/faults";
import { frame } from "../../state/run/state";
import { traitsOf } from "../../state/run/traits";
import { Signal } from "../../state/signal";

export const moreMarks = new Signal<typeof import("./extras") | null>(null);

const stop = frame.subscribe((latest) => {
  const isNeeded = latest?.pictures.some(({ burdens, classes }, scheme) => {
    const { waits, isLossy, mapsService } = traitsOf(scheme);
    const carries = burdens?.requests.some(Boolean) || burdens?.items.some(Boolean);
    return waits || isLossy || mapsService || carries || classes;
  });
  if (!isNeeded) return;
  stop();
  import("./extras").then(
    (module) => {
      moreMarks.value = module;
    },
    (error) => report(error, "Some of the map’s marks could not be loaded"),
  );
});
