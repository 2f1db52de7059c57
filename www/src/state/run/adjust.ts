// Changing the settings of the run that is showing.

import { settingOf } from "../catalogue";
import { descriptionOf } from "../description";
import { draftAt, leftOut, refusalOf } from "../pending";
import { changed, schemesOf } from "../scenario";
import { go, layout, place, SCRIPT, type Scene, type Values } from "../store";
import { totalCost } from "./allowance";
import { player } from "./player";
import { numberOf, status } from "./state";

/** Seconds of computing beyond which a change starts the run again, rather than catching up. */
const LONGEST_CATCH_UP = 2;

interface Manner {
  /** Go back to the end of the warm-up. */
  restart?: boolean;
  /** Replace the history entry, as for all but the first move of a dragged slider. */
  replace?: boolean;
}

/** Changes settings, as `adjust` does. Throws, changing nothing, if the result is invalid. */
export function setValues(values: Values, manner: Manner = {}) {
  const scenario = changed(place.value.scenario, values);
  const versus = keepingItsFormulas(Object.keys(values));
  // A script that is set takes the place of the draft, even if it is the one in force.
  adjust({ scenario, versus, ...(SCRIPT in values && { pending: {} }) }, manner);
}

/**
 * Runs the script's draft if there is one that can run. Whatever judges, saves or shares the scene
 * does this first, and shows the words that come back, which say what is still left out.
 */
export function commit(manner: Manner = {}): string {
  const { [SCRIPT]: _, ...refused } = place.value.pending;
  const draft = draftAt(place.value);
  if (draft !== undefined && !refusalOf(place.value, SCRIPT)) {
    adjust(
      { scenario: changed(place.value.scenario, { [SCRIPT]: draft }), pending: refused },
      manner,
    );
  }
  return leftOut(place.value);
}

/** Runs another scenario or comparison up to the present moment, paused or playing as it was. */
export function adjust(change: Partial<Scene>, manner: Manner = {}) {
  const playing = player.playing.value;
  const startsAnyway = manner.restart && (playing || !layout.value.autoplay);
  if (startsAnyway || status.value.kind === "stopped") return go({ ...change, time: null }, manner);
  const { scenarios } = schemesOf({ ...place.value, ...change });
  const { values } = descriptionOf(change.scenario ?? place.value.scenario);
  const [warmup, duration] = [Number(values.warmup), Number(values.duration)];
  const earliest = player.time() < numberOf("warmup") ? 0 : warmup;
  const now = Math.max(earliest, Math.min(player.time(), duration));
  const slow = (totalCost(scenarios).seconds * (now - warmup)) / duration > LONGEST_CATCH_UP;
  go({ ...change, time: manner.restart || slow ? warmup : now }, manner);
  if (playing) player.play();
}

/** The formulas that both schemes use, each of which must be free to have its own. */
export function sharedFormulas(): string[] {
  const [own = [], second = []] = schemesOf(place.value).scenarios.map(
    (scenario) => descriptionOf(scenario).applying,
  );
  return own.filter((key) => second.includes(key) && settingOf(key)?.kind.type === "expression");
}

/** The comparison, with the second scheme holding on to those formulas that are about to change. */
function keepingItsFormulas(changing: string[]): Values | null {
  const { scenario, versus } = place.value;
  const { values } = descriptionOf(scenario);
  const kept = sharedFormulas().filter((key) => changing.includes(key));
  if (kept.length === 0) return versus;
  return {
    ...versus,
    ...Object.fromEntries(kept.map((key) => [key, versus?.[key] ?? values[key] ?? ""])),
  };
}
