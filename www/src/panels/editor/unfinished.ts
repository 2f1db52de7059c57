// A network that has been edited but not used outlasts Escape, a change of scheme and a reload.

import { descriptionOf } from "../../state/description";
import type { Scenario } from "../../state/store";
import type { Draft } from "./draft";
import { Editing } from "./editing";
import { type Mark, newMark } from "./marks";

const KEY = "hopcache network draft";

/** The settings that a draft is made from. It fits any scenario that has the same. */
const GROUND = /^(layout\.|area\.|class\..*\.(count|members)$|range$|items\.count$|\w+\.file$)/;

function groundOf(scenario: Scenario): string {
  const own = Object.entries(descriptionOf(scenario).values).filter(([key]) => GROUND.test(key));
  return JSON.stringify([scenario.preset, own]);
}

let latest: Editing | undefined;

/** The editing that was left unfinished on such a network, or else a new one. */
export function editingOf(scenario: Scenario): Editing {
  const ground = groundOf(scenario);
  if (latest?.canUndo && groundOf(latest.scenario) === ground) {
    return Object.assign(latest, { scenario });
  }
  latest = new Editing(scenario);
  const left = stored(ground);
  if (left) latest.change(left);
  latest.draft.subscribe((draft) => store({ ground, draft }));
  return latest;
}

export function forgetEditing() {
  latest = undefined;
  store(null);
}

/** Where storage is denied, a draft lasts as long as the page. */
function store(kept: { ground: string; draft: Draft } | null) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(kept));
  } catch {}
}

function stored(ground: string): Draft | undefined {
  try {
    const kept = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
    // Keys are counted anew in each page.
    const anew = (mark: Mark) => ({ ...mark, key: newMark(mark.at, mark.source, mark.name).key });
    return kept?.ground === ground
      ? { ...kept.draft, marks: kept.draft.marks.map(anew) }
      : undefined;
  } catch {
    return undefined;
  }
}
