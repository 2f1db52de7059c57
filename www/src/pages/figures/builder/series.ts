// The series of an experiment as its link holds them: s1=policy:tds-t;gamma:4, s2=..., and so on.

import { place, type Values } from "../../../state/store";
import { setParams } from "../routes";

export function writeSeries(values: Values) {
  return Object.entries(values)
    .map((pair) => pair.join(":"))
    .join(";");
}

/** Interventions have semicolons of their own, but there a number follows. */
function readSeries(text: string): Values {
  const pairs = text.split(/;(?=\s*[a-z])/i).filter(Boolean);
  const split = pairs.map((pair) => pair.split(":"));
  return Object.fromEntries(split.map(([key = "", ...value]) => [key.trim(), value.join(":")]));
}

function seriesKeys() {
  const keys = Object.keys(place.value.params).filter((key) => /^s\d+$/.test(key));
  return keys.sort((a, b) => Number(a.slice(1)) - Number(b.slice(1)));
}

export function allSeries(): Values[] {
  return seriesKeys().map((key) => readSeries(place.value.params[key] ?? ""));
}

/** Replaces the series, and with them any `others` of the link's keys. */
export function setSeries(series: Values[], others: Record<string, string | undefined> = {}) {
  const old = seriesKeys().map((key) => [key, undefined]);
  const fresh = series.map((values, index) => [`s${index + 1}`, writeSeries(values)]);
  // A change to the world that every series overrides would be refused.
  const inAll = Object.keys(series[0] ?? {}).filter((key) => series.every((it) => key in it));
  const idle = inAll.map((key) => [`set.${key}`, undefined]);
  setParams({ ...Object.fromEntries([...old, ...idle, ...fresh]), ...others });
}
