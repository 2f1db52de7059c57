// The live curves on one sheet, with a legend and the settings that they belong to.

import { catalogue } from "../../state/catalogue";
import { descriptionOf } from "../../state/description";
import { headlinesOf } from "../../state/headlines";
import { ceilingOver, numberOf, readings, resultSchemes } from "../../state/run/state";
import { namesOf } from "../../state/scenario";
import { place } from "../../state/store";
import { loadLab } from "../../wasm/modules";
import type { Exportable } from "./exportable";

export async function curvesImage(): Promise<Exportable> {
  const { scenario } = place.value;
  const warming = readings.value[0]?.metrics.warming_up;
  const start = warming ? 0 : numberOf("warmup");
  const charts = headlinesOf(scenario).flatMap(({ curve, factor }) => {
    if (!curve) return [];
    const scaled = ([time, value]: [number, number]): [number, number] => [
      time - start,
      value * factor,
    ];
    return {
      y_label: curve.axis,
      lines: readings.value.map(({ curves }) => curves[curve.key].map(scaled)),
      ceiling: ceilingOver(curve.key).map(scaled),
    };
  });
  const names = namesOf(resultSchemes());
  const sheet = {
    title: names.join(" against ") + (warming ? ", during the warm-up" : ""),
    names,
    x_label: start > 0 ? "Time since the warm-up (s)" : "Time (s)",
    charts,
    small_print: [
      `Moving averages of one run. Hopcache ${catalogue().version}, ${settingsInBrief()}.`,
    ],
  };
  const { curvesSvg, drawCurves } = await loadLab();
  return {
    svg: (description) => curvesSvg(sheet, description),
    draw: (canvas, scale) => drawCurves(sheet, canvas, scale),
  };
}

/** A layout or a list of interventions would fill the sheet, and the SVG has the link anyway. */
function settingsInBrief(): string {
  const { scenario } = place.value;
  const { changes, values } = descriptionOf(scenario);
  const short = ([key, value]: [string, string]) =>
    `${key} ${value.length > 40 ? "as set" : value}`;
  const changed = Object.entries({ seed: values.seed ?? "", ...changes }).map(short);
  return [`preset ${scenario.preset}`, ...changed].join(", ");
}
