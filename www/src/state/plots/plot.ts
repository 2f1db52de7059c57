// What a chart holds, for the page and for export.

import type { CurveChart, Curves } from "../../../pkg/lab";
import { brief } from "../format";
import type { Headline } from "../headlines";
import { clock, requestsWait } from "../run/clock";
import { ceilingOver, numberOf, readings } from "../run/state";
import { unitFor } from "./units";

export type Line = [number, number][];

/** A chart with a line for each scheme. */
export interface Plot extends CurveChart {
  x_label: string;
  /** What it shows, and what one of its lines does, for those who cannot see it. */
  summary: string;
  describe(line: Line): string;
}

/** One of each scheme's curves. `factor` brings it to the label's unit. */
export function overTime(
  y_label: string,
  curve: (all: Curves) => Line,
  factor = 1,
  ceiling: Line = [],
): Plot {
  // Counted from the warm-up's end, times are short enough to label a small axis.
  const start = readings.value[0]?.metrics.warming_up ? 0 : numberOf("warmup");
  const played = (readings.value[0]?.metrics.time ?? 0) - start;
  const unit = requestsWait() && played >= 3 ? unitFor(1000 * played) : { name: "s", size: 1000 };
  const seconds = unit.size / 1000;
  const scaled = (line: Line): Line =>
    line.map(([time, value]) => [(time - start) / seconds, value * factor]);
  return {
    x_label: `${start > 0 ? "Time since the warm-up" : "Time"} (${unit.name})`,
    y_label,
    lines: readings.value.map(({ curves }) => scaled(curve(curves))),
    ceiling: scaled(ceiling),
    summary: `${y_label} over time`,
    describe: (line) =>
      endsOf(line, (time, value) => `${brief(value)} at ${clock(time * seconds)}`),
  };
}

export const headlinePlot = ({ key, axis }: NonNullable<Headline["curve"]>, factor: number) =>
  overTime(axis, (all) => all[key], factor, ceilingOver(key));

/** The curve under a name that a user chose, which may be `constructor`. */
export const named = (curves: Record<string, Line>, name: string) =>
  new Map(Object.entries(curves)).get(name) ?? [];

/** A line's first and last points in words. */
export function endsOf(line: Line, inWords: (x: number, y: number) => string): string {
  const points = line.filter(([, value]) => !Number.isNaN(value));
  const ends = [...points.slice(0, 1), ...points.slice(1).slice(-1)];
  return ends.map(([x, y]) => inWords(x, y)).join(", then ");
}
