// How a file was read, as a link says it: `read.requests=columns:time=1,item=3;time-unit:ms`.
// The parts are named as the command's options are, whichever options there are.

import type { Place, Trace, Values } from "../store";

/** What the reader is told, by name. Empty text leaves a choice to the reader. */
export type ReadingOptions = Record<string, string | [string, string][] | undefined>;

export const readingKey = (kind: Trace["kind"]) => `read.${kind}`;

export function writeReading(options: ReadingOptions): string | undefined {
  const parts = Object.entries(options).flatMap(([name, value = ""]) => {
    const text = Array.isArray(value) ? value.map((pair) => pair.join("=")).join() : value.trim();
    return text ? `${name.replace(/[A-Z]/g, "-$&").toLowerCase()}:${text}` : [];
  });
  return parts.sort().join(";") || undefined;
}

export function parseReading(text = ""): ReadingOptions {
  const option = (part: string) => {
    const [flag, value] = split(part, ":");
    const name = flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    return [name, name === "columns" ? value.split(",").map((it) => split(it, "=")) : value];
  };
  return Object.fromEntries(text.split(";").filter(Boolean).map(option));
}

function split(text: string, mark: string): [string, string] {
  const [first = "", ...rest] = text.split(mark);
  return [first.trim(), rest.join(mark).trim()];
}

export function withoutReadings(
  params: Values,
  kinds = ["movement", "requests"] as Trace["kind"][],
) {
  const keys = kinds.map(readingKey);
  return Object.fromEntries(Object.entries(params).filter(([key]) => !keys.includes(key)));
}

/** The place with files that it lacked, which from now on say themselves how they were read. */
export function withFiles(place: Place, found: Trace[]): Place {
  const scenario = { ...place.scenario, traces: [...place.scenario.traces, ...found] };
  const kinds = found.map(({ kind }) => kind);
  return { ...place, scenario, params: withoutReadings(place.params, kinds) };
}
