// Reading a figure's results.

import type { Figure as Declared, Results } from "../../../pkg/lab";

/** A figure of the catalogue, with the keys that a file may leave out filled in. */
export type Figure = Required<Declared>;

/** The axis along which whole scenarios change. */
export const WORLDS = "world";

/** A point as it is shown: its difference, if there is a baseline. */
export function cellOf(results: Results, y: number, line: number, index: number) {
  const { points, differences, series, x } = results;
  return (differences ?? points)[(y * series.length + line) * x.values.length + index];
}

/** The title of a measure as it is shown. */
export function shownTitle({ baseline }: Results, { label, unit }: Results["y"][number]) {
  return baseline
    ? `Δ ${titled({ label, unit: unit === "%" ? "points" : unit })}`
    : titled({ label, unit });
}

/** The series come once for each value of a second setting. Without one, they are all one panel. */
export function panelsOf({ series, by }: Results) {
  const names = by ? by.texts.map((text) => `${titled(by)}: ${text}`) : [""];
  const size = series.length / names.length;
  return names.map((name, index) => {
    const first = index * size;
    return { name, first, series: series.slice(first, first + size) };
  });
}

export function panelOf(results: Results, line: number) {
  const own = panelsOf(results).findLast(({ first }) => first <= line);
  return own ?? { name: "", first: 0, series: [] };
}

/** A cell as text. One that is empty only because its run is still to come shows as dots. */
export function textOf(results: Results, y: number, line: number, index: number) {
  const cell = cellOf(results, y, line, index);
  return cell?.estimate || results.seed_count > 0 ? (cell?.text ?? "") : "…";
}

/** Such as "Pause time (s)". */
export function titled({ label, unit }: { label: string; unit: string }) {
  if (!unit || label.split(" ").includes(unit)) return label;
  return label.endsWith(")") ? `${label.slice(0, -1)}, ${unit})` : `${label} (${unit})`;
}

/** Such as "Pause time (s): 100", or nothing in a ranking. */
export function placeOf(results: Results, line: number, index: number) {
  const { x } = results;
  const onAxis = x.key && `${titled(x)}: ${x.texts[index]}`;
  return [onAxis, panelOf(results, line).name].filter(Boolean).join(", ");
}

/** Whether a series is the reader's own entry to the leaderboard. */
export const isOwn = ({ id, series }: Results, index: number) =>
  id === "leaderboard" && /^(yours$|script-)/.test(series[index]?.name ?? "");
