// From what a link or a file says to a place that can run.

import type { Linked } from "../../../pkg/core";
import { descriptionOf, scriptFault } from "../description";
import { OPTION_KEYS } from "../embed/options";
import type { Place, Trace } from "../store";
import { FILE_KEYS, LinkFault, lackedFiles, missingFiles } from "./faults";

/** A scenario file's content. */
export interface Opened {
  linked: Linked;
  traces: Trace[];
}

/** Where each trace can be had again: an address, or "" for the scene inside a single-file page. */
export const traceSources = new WeakMap<Uint8Array, string>();

/** The place that a link or a file describes, with those of the traces that it names. */
export function placeOf({ linked, traces }: Opened): Place {
  const { preset, values, versus, view, time } = linked;
  const isOwn = ([key]: [string, string]) => key !== "open" && !OPTION_KEYS.includes(key);
  const params = Object.fromEntries(Object.entries(linked.params).filter(isOwn));
  const named = traces.filter(({ kind, name }) => values[FILE_KEYS[kind]] === name);
  return { scenario: { preset, values, traces: named }, versus, view, time, params };
}

/** Throws unless the place can run, or would once its script is mended. */
export function checked(place: Place): Place {
  if (lackedFiles(place).length > 0) throw missingFiles(place);
  const { refusal } = descriptionOf(place.scenario);
  if (refusal && !scriptFault(refusal)) throw new LinkFault(refusal);
  return place;
}
