// Follows the run against the goal of the scene's exercise.

import { splitClassKey } from "../classes";
import { descriptionOf, scriptOf } from "../description";
import type { Standing } from "../embed/messages";
import { authored, GIVEN, reviewOf } from "../goal";
import { hasPending } from "../pending";
import { changed, withValues } from "../scenario";
import { Signal } from "../signal";
import { go, openedWhole, type Place, place, SCRIPT, type Values } from "../store";
import { commit } from "./adjust";
import { player } from "./player";
import { isOutdated, numberOf } from "./state";

/** Null unless the scene has a goal. */
export const standing = new Signal<Standing | null>(null);

let followed: Place | undefined;

/** Begins to keep `standing` up to date. Call it once. */
export function followExercise() {
  // Other subscribers must hear of a move before this answers it with another.
  place.subscribe(() => queueMicrotask(followPlace));
  player.progress.subscribe(judge);
  followPlace();
}

function followPlace() {
  const [before, now] = [followed, place.value];
  followed = now;
  const isAnswer = now.exercise.goal && !authored.has(now.exercise);
  if (before && before.scenario !== now.scenario && isAnswer && !openedWhole.has(now.scenario)) {
    go({ exercise: rememberingGiven(before, now) }, { replace: true });
  }
  judge();
}

/** The exercise with the teacher's script, and value of each fixed setting, where `now` differs. */
function rememberingGiven(before: Place, now: Place): Values {
  // Interventions are numbered by the nodes, so the given ones mean nothing without the given nodes.
  const intervenes = Boolean(descriptionOf(before.scenario).values.events);
  const numbers = (key: string) => intervenes && ["nodes", "layout.nodes"].includes(key);
  const free = reviewOf(before)?.allowed.filter((key) => !numbers(key) && key !== SCRIPT) ?? [];
  const exercise = { ...now.exercise };
  const [was, is] = [descriptionOf(before.scenario).values, descriptionOf(now.scenario).values];
  // A class's keys come and go. One that is not there is given as empty text.
  const ofClasses = Object.keys({ ...was, ...is }).filter(splitClassKey);
  const unset: Values = Object.fromEntries(ofClasses.map((key) => [key, ""]));
  for (const [key, earlier] of Object.entries({ ...unset, ...was })) {
    const given = key === SCRIPT ? givenScript(before) : (exercise[GIVEN + key] ?? earlier);
    const isKept = free.includes(key) || given === (is[key] ?? unset[key]);
    if (isKept) delete exercise[GIVEN + key];
    else exercise[GIVEN + key] = given;
  }
  return exercise;
}

/** The script that the exercise came with. A link holds it packed. */
export function givenScript({ scenario, exercise }: Place): string {
  const given = exercise[GIVEN + SCRIPT];
  return scriptOf(given === undefined ? scenario : withValues(scenario, { [SCRIPT]: given }));
}

function judge() {
  const progress = isOutdated() || hasPending(place.value) ? null : player.progress.value;
  const review = reviewOf(place.value, progress?.measures[0]);
  if (!review) {
    standing.value = null;
    return;
  }
  const result = review.targets.every(({ met }) => met) ? "met" : "not-met";
  const reached = progress?.finished ? result : "pending";
  standing.value = { verdict: review.departures.length > 0 ? "not-allowed" : reached, ...review };
}

/** Runs what is on screen to its end. If some of that cannot run, says so instead. */
export function check(): string {
  const leftOut = commit();
  if (!leftOut) player.seek(numberOf("duration"));
  return leftOut;
}

/** Gives every fixed setting the teacher's value again. Throws if that cannot run. */
export function restoreGiven() {
  const { scenario, exercise } = place.value;
  const given = Object.entries(exercise).filter(([key]) => key.startsWith(GIVEN));
  const values = Object.fromEntries(given.map(([key, value]) => [key.slice(GIVEN.length), value]));
  if (standing.value?.allowed.includes(SCRIPT)) delete values[SCRIPT];
  go({ scenario: changed(scenario, values), time: null });
}

export function leaveExercise() {
  go({ exercise: {} });
}
