// The numbers that people explore, and the values that their sliders stop at.

import type { Values } from "../../state/store";

/** The settings that have a slider, in the form's order. */
export const EXPLORED = [
  "cache.size",
  "gamma",
  "nodes",
  "range",
  "mobility.speed_max",
  "workload.zipf",
];

const evenly = (least: number, most: number, step: number) =>
  Array.from({ length: Math.round((most - least) / step) + 1 }, (_, at) => least + at * step);

/** Round numbers whose gaps grow with them, from one power of ten to another. */
const widening = (first: number, last: number) => [
  ...evenly(first, last - 1, 1).flatMap((power) =>
    [1, 1.5, 2, 3, 4, 5, 7].map((it) => it * 10 ** power),
  ),
  10 ** last,
];

const ITEMS = [1, 2, 3, 4, 6, 8, 10, 12, 16, 24, 32, 48, 64, 100, 150, 200, 300, 500];

const STOPS: Record<string, number[]> = {
  gamma: evenly(0, 8, 1),
  nodes: [
    ...evenly(2, 10, 2),
    ...evenly(15, 30, 5),
    ...evenly(40, 100, 10),
    ...evenly(125, 400, 25),
  ],
  range: evenly(25, 500, 25),
  "mobility.speed_max": [0.5, ...evenly(1, 10, 1), 12, 15, 20, 25, 30],
  "workload.zipf": evenly(0, 1.5, 0.1),
};

/** A cache's size slides in whichever unit it is given in. */
function cacheStops(value: string): [number[], string] {
  if (value.endsWith("%")) return [widening(-1, 1), "%"];
  return value.endsWith("B") ? [widening(3, 7), "B"] : [ITEMS, ""];
}

/** The stops of a setting's slider, if it has one, given its present value. */
export function stopsOf(key: string, value: string): string[] | undefined {
  const [numbers, unit] = key === "cache.size" ? cacheStops(value) : [STOPS[key], ""];
  return numbers?.map((number) => `${Number(number.toPrecision(6))}${unit}`);
}

/** What a slide changes. The highest speed takes the lowest along, or it could not pass it. */
export function slid(key: string, text: string, values: Values): Values {
  const [lowest, highest] = [values["mobility.speed_min"], values["mobility.speed_max"]];
  const pulls =
    key === "mobility.speed_max" && (lowest === highest || Number(lowest) > Number(text));
  return { [key]: text, ...(pulls && { "mobility.speed_min": text }) };
}
