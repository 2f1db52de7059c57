// Opened files, kept in the browser so that a reload finds them again.

import { keep, recall } from "../kept";
import { notify } from "../notices";
import type { Place, Trace } from "../store";
import { FILE_KEYS, lackedFiles } from "./faults";
import { traceSources } from "./opened";
import { readingKey, withFiles } from "./reading";

const keys = new WeakMap<Uint8Array, string>();

/** FNV-1a. It tells apart the files, and the readings of one file, that share a name. */
function checksum(bytes: Uint8Array): number {
  let sum = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) sum = Math.imul(sum ^ (bytes[at] ?? 0), 0x01000193);
  return sum >>> 0;
}

/** A file that was read in another way is another file. */
const nameOf = (kind: Trace["kind"], name = "", reading = "") => `${kind}=${name} ${reading}`;

/** Keeps those of a place's files that no address holds, and gives the keys that they are under. */
export function keepFiles({ scenario }: Place): string[] {
  const own = scenario.traces.filter(({ packed }) => !traceSources.has(packed));
  return own.map((trace) => {
    const known = keys.get(trace.packed);
    if (known) return known;
    const name = nameOf(trace.kind, trace.name, trace.reading);
    const key = `${checksum(trace.packed)} ${name}`;
    keys.set(trace.packed, key);
    void keep("files", key, trace, trace.packed.length);
    void keep("files", name, key, key.length);
    return key;
  });
}

/**
 * The place with the files that it lacks, where the browser has them. `exact` are the keys that its
 * history entry recorded. Failing those, the latest file of the same name is taken, and said to be.
 */
export async function withKeptFiles(place: Place, exact: string[]): Promise<Place> {
  const { values } = place.scenario;
  const found: Trace[] = [];
  const guessed: string[] = [];
  for (const kind of lackedFiles(place)) {
    const name = nameOf(kind, values[FILE_KEYS[kind]], place.params[readingKey(kind)]);
    const recorded = exact.find((key) => key.endsWith(` ${name}`));
    const key = recorded ?? (await recall<string>("files", name));
    const trace = key && (await recall<Trace>("files", key));
    if (!trace) return place;
    keys.set(trace.packed, key);
    found.push({ ...trace, forFigure: trace.forFigure && place.view === "figures" });
    if (!recorded) guessed.push(`“${trace.name}”`);
  }
  if (guessed.length > 0) {
    const text = `The link only names ${guessed.join(" and ")}, so the file that you last opened under that name stands in. If the link means another, open that one.`;
    notify({ topic: "kept file", tone: "info", title: "Using a file kept in this browser", text });
  }
  return found.length > 0 ? withFiles(place, found) : place;
}
