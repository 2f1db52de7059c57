// Follows the run against the goal of the link's exercise.

import { descriptionOf } from "../description";
import type { Standing } from "../embed/messages";
import { GIVEN, reviewOf, withoutExercise } from "../goal";
import { changed } from "../scenario";
import { Signal } from "../signal";
import { go, openedWhole, type Place, place, type Values } from "../store";
import { player } from "./player";

/** Null unless the link has a goal. */
export const standing = new Signal<Standing | null>(null);

let followed: Place | undefined;
/** The numbers of the previous scenario stay until the new run has some, and must not be judged. */
let outdated: unknown;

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
  if (before && before.scenario !== now.scenario) {
    outdated = player.progress.value;
    if (now.params.goal && !openedWhole.has(now.scenario)) {
      go({ params: rememberingGiven(before, now) }, { replace: true });
    }
  }
  judge();
}

/** The params with the teacher's value of each fixed setting that `now` differs in. */
function rememberingGiven(before: Place, now: Place): Values {
  // Interventions are numbered by the nodes, so the given ones mean nothing without the given nodes.
  const intervenes = Boolean(descriptionOf(before.scenario).values.events);
  const numbers = (key: string) => intervenes && ["nodes", "layout.nodes"].includes(key);
  const allowed = reviewOf(before)?.allowed.filter((key) => !numbers(key)) ?? [];
  const params = { ...now.params };
  for (const [key, earlier] of Object.entries(descriptionOf(before.scenario).values)) {
    const given = params[GIVEN + key] ?? earlier;
    const isKept = allowed.includes(key) || given === descriptionOf(now.scenario).values[key];
    if (isKept) delete params[GIVEN + key];
    else params[GIVEN + key] = given;
  }
  return params;
}

function judge() {
  const progress = player.progress.value === outdated ? null : player.progress.value;
  const review = reviewOf(place.value, progress?.measures[0]);
  if (!review) {
    standing.value = null;
    return;
  }
  const result = review.targets.every(({ met }) => met) ? "met" : "not-met";
  const reached = progress?.finished ? result : "pending";
  standing.value = { verdict: review.departures.length > 0 ? "not-allowed" : reached, ...review };
}

/** Gives every fixed setting the teacher's value again. Throws if that cannot run. */
export function restoreGiven() {
  const { scenario, params } = place.value;
  const given = Object.entries(params).filter(([key]) => key.startsWith(GIVEN));
  const values = Object.fromEntries(given.map(([key, value]) => [key.slice(GIVEN.length), value]));
  go({ scenario: changed(scenario, values), time: null });
}

export function leaveExercise() {
  go({ params: withoutExercise(place.value.params) });
}
