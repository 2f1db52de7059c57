// Reading a figure's results.

import type { Figure as Declared, Results } from "../../../pkg/lab";

/** A figure of the catalogue, with the keys that a file may leave out filled in. */
export type Figure = Required<Declared>;

/** The axis along which whole scenarios change. */
export const WORLDS = "world";

export function cellOf({ points, series, x }: Results, y: number, line: number, index: number) {
  return points[(y * series.length + line) * x.values.length + index];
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
export function placeOf({ x }: Results, index: number) {
  return x.key ? `${titled(x)}: ${x.texts[index]}` : "";
}

/** Whether a series is the reader's own entry to the leaderboard. */
export const isOwn = ({ id, series }: Results, index: number) =>
  id === "leaderboard" && /^(yours$|script-)/.test(series[index]?.name ?? "");
