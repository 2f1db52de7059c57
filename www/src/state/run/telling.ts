import { Look, type Picture } from "../../../pkg/core";
import { reducedMotion } from "../motion";
import { holdersAt, type Moment, momentOf, pictureAt, reportAt } from "../story/moment";
import type { Inspection } from "./service";
import { frame, readings, type Telling, telling } from "./state";

/** Milliseconds for a step of a story that unfolds by itself: long enough to read it. */
const paceOf = (text = "") => 800 + 24 * text.length;

/** Moves to a step of the story being told, staying within it. */
export function showStep(step: number, unfolds = false) {
  const told = telling.value;
  if (told?.story.steps[step]) telling.value = { ...told, step, unfolds };
}

const moments = new WeakMap<Telling, Moment>();

/** The state of the story being told, at its step. */
export function moment(): Moment | undefined {
  const told = telling.value;
  if (!told) return undefined;
  if (!moments.has(told)) moments.set(told, momentOf(told.story, told.step, told.clock));
  return moments.get(told);
}

/** The moment, unless the story has caught up with the run. */
const pastMoment = () => (moment()?.ending ? undefined : moment());

/** The time of which the worker must show the network, for the story's step. */
export function earlierWanted() {
  const now = moment();
  return now && { time: now.since, start: now.story.from };
}

function earlier() {
  const sent = frame.value?.earlier;
  return sent?.time === moment()?.since ? sent : undefined;
}

export const lacksEarlier = () => moment() !== undefined && !earlier();

/** A scheme's picture at the story's step, or else its latest. */
export function pictureAsTold(scheme: number): Picture | undefined {
  const [latest, past] = [frame.value?.pictures[scheme], pastMoment()];
  const before = earlier()?.pictures[scheme] ?? telling.value?.before[scheme];
  if (!latest || !past || !before) return latest;
  return scheme === past.story.scheme ? pictureAt(past, before, latest, Look.Drained) : before;
}

/** The chosen node and item at the story's step, or else at the latest. */
export function inspectionAsTold(scheme: number, item: number | null): Inspection | undefined {
  const [latest, past] = [readings.value[scheme], pastMoment()];
  if (!past) return latest;
  const before = earlier()?.readings[scheme];
  if (!before || scheme !== past.story.scheme) return before;
  return {
    report: before.report && reportAt(past, before.report, latest?.report),
    holders: item === null ? before.holders : holdersAt(past, item, before.holders),
  };
}

let timer = 0;

telling.subscribe((told) => {
  clearTimeout(timer);
  if (told?.unfolds && !reducedMotion.matches)
    timer = setTimeout(showStep, paceOf(told.story.steps[told.step]?.text), told.step + 1, true);
});
