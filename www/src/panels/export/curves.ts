// Live charts on one sheet, with a legend and the settings that they belong to.

import { catalogue } from "../../state/catalogue";
import { descriptionOf } from "../../state/description";
import { headlinesOf } from "../../state/headlines";
import { classPlots } from "../../state/plots/classes";
import { hopsPlot, latencyPlot } from "../../state/plots/distributions";
import { headlinePlot, type Plot } from "../../state/plots/plot";
import { clock } from "../../state/run/clock";
import { player } from "../../state/run/player";
import { readings, resultSchemes } from "../../state/run/state";
import { namesOf } from "../../state/scenario";
import { place } from "../../state/store";
import { loadLab } from "../../wasm/modules";
import type { Exportable } from "./exportable";

export function curvesImage() {
  const plots = headlinesOf(place.value.scenario).flatMap(({ curve, factor }) =>
    curve ? [headlinePlot(curve, factor)] : [],
  );
  return sheetOf(plots, "Moving averages of one run");
}

export const distributionsImage = () =>
  sheetOf([latencyPlot(), hopsPlot()], `One run, up to ${clock(player.time())}`);

export const classesImage = () => sheetOf(classPlots(), "One run");

async function sheetOf(charts: Plot[], nature: string): Promise<Exportable> {
  const warming = readings.value[0]?.metrics.warming_up;
  const names = namesOf(resultSchemes());
  const sheet = {
    title: names.join(" against ") + (warming ? ", during the warm-up" : ""),
    names,
    charts,
    small_print: [`${nature}. Hopcache ${catalogue().version}, ${settingsInBrief()}.`],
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
