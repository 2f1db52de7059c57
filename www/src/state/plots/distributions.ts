// How hops and waits are spread over the requests, as charts.

import type { Metrics } from "../../../pkg/core";
import { brief, count, span } from "../format";
import { readings } from "../run/state";
import { endsOf, type Line, type Plot } from "./plot";
import { UNITS, unitFor } from "./units";

const ROUND_TIMES = UNITS.flatMap(({ name, size, amounts }) =>
  amounts.map((amount) => ({ time: amount * size, label: `${amount} ${name}` })),
);

/** Waits that reach over more round times than this get the logarithmic axis. */
const MOST_ON_A_PLAIN_AXIS = 9;

/** Along the plain axis. */
const STEPS = 120;

const measured = () => readings.value.map(({ metrics }) => metrics);

/** The share of all requests served by the end of each band of latency. */
function servedWithin({ latency_counts = [], requests }: Metrics): Line {
  let sum = 0;
  return latency_counts.map(([time, served]) => {
    sum += served;
    return [time, (100 * sum) / requests];
  });
}

const shareAt = (line: Line, time: number) => line.findLast(([it]) => it <= time)?.[1] ?? 0;

export function latencyPlot(): Plot {
  const curves = measured().map(servedWithin);
  const times = curves.flat().flatMap(([time]) => (time > 0 ? [time] : []));
  const [shortest, longest] = [Math.min(...times), Math.max(1, ...times)];
  const round = ROUND_TIMES.filter(
    (_, index) =>
      (ROUND_TIMES[index + 1]?.time ?? Number.POSITIVE_INFINITY) >= shortest &&
      (ROUND_TIMES[index - 1]?.time ?? 0) < longest,
  );
  const plot = (x_label: string, lines: Line[], timeAt: (x: number) => string | undefined) => ({
    x_label,
    y_label: "Served in time (% of requests)",
    lines,
    ceiling: [],
    summary: "The share of all requests served within a time",
    describe: (line: Line) => endsOf(line, (x, share) => `${brief(share)}% within ${timeAt(x)}`),
  });
  if (round.length > MOST_ON_A_PLAIN_AXIS) {
    const x_values = round.map(({ label }) => label);
    const lines = curves.map((it): Line => round.map(({ time }, x) => [x, shareAt(it, time)]));
    return { ...plot("Time allowed (logarithmic)", lines, (x) => x_values[x]), x_values };
  }
  const unit = unitFor(longest);
  const moments = Array.from({ length: STEPS + 1 }, (_, step) => longest * (step / STEPS));
  const lines = curves.map(
    (it): Line =>
      it.length > 0 ? moments.map((time) => [time / unit.size, shareAt(it, time)]) : [],
  );
  return plot(`Time allowed (${unit.name})`, lines, (x) => span((x * unit.size) / 1000));
}

export function hopsPlot(): Plot {
  const length = Math.max(2, ...measured().map(({ hop_counts = [] }) => hop_counts.length));
  const all = Array.from({ length }, (_, hops) => hops);
  const line = ({ hop_counts = [], served }: Metrics): Line =>
    served > 0 ? all.map((hops) => [hops, (100 * (hop_counts[hops] ?? 0)) / served]) : [];
  return {
    x_label: "Hops that the item came",
    x_values: all.map(String),
    y_label: "Distance (% of served requests)",
    lines: measured().map(line),
    ceiling: [],
    summary: "Served requests by their hops",
    describe: (it) =>
      it.map(([hops, share]) => `${brief(share)}% at ${count(hops, "hop")}`).join(", "),
  };
}
