// From what a link or a file says to a place that can run.

import type { Linked } from "../../../pkg/core";
import { descriptionOf, scriptFault } from "../description";
import { OPTION_KEYS } from "../embed/options";
import { isExerciseKey } from "../goal";
import { remedyFor } from "../remedy";
import { changed } from "../scenario";
import type { Place, Trace } from "../store";
import { FILE_KEYS, LinkFault, lackedFiles, missingFiles } from "./faults";
import { readingKey } from "./reading";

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
  const named = traces.filter(({ kind, name }) => values[FILE_KEYS[kind]] === name);
  // How to read a file stays among the params only for as long as the file is lacking.
  const taken = ["open", ...OPTION_KEYS, ...named.map(({ kind }) => readingKey(kind))];
  const pairs = Object.entries(linked.params).filter(([key]) => !taken.includes(key));
  const read = named.map((it) => ({ ...it, reading: linked.params[readingKey(it.kind)] }));
  return {
    scenario: { preset, values, traces: read },
    versus,
    exercise: Object.fromEntries(pairs.filter(([key]) => isExerciseKey(key))),
    pending: {},
    view,
    time,
    params: Object.fromEntries(pairs.filter(([key]) => !isExerciseKey(key))),
  };
}

/** Throws unless the place can run, or would once its script is mended. */
export function checked(place: Place): Place {
  if (lackedFiles(place).length > 0) throw missingFiles(place);
  const { refusal } = descriptionOf(place.scenario);
  if (!refusal || scriptFault(refusal)) return place;
  const remedy = place.exercise.goal ? undefined : remedyFor(place, {});
  const to = remedy && { ...place, scenario: changed(place.scenario, remedy.values) };
  throw new LinkFault(refusal, { mended: to && { label: remedy.label, to } });
}
