// Keeps a script that is in no link yet across reloads, by the script that it was typed over.

import { scriptOf } from "./description";
import { layout, place, SCRIPT, setPending } from "./store";

const KEY = "hopcache script drafts";
const MOST = 8;

type Draft = [over: string, text: string];

/** Where storage is denied, drafts last as long as the page. */
let unsaved: Draft[] = [];

function all(): Draft[] {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? "[]");
    return stored.filter((it: Draft) => typeof it[1] === "string");
  } catch {
    return unsaved;
  }
}

function draftOver(script: string): string | undefined {
  return all().find(([over]) => over === script)?.[1];
}

/** Without `text`, forgets the draft. */
function keepDraft(script: string, text?: string) {
  const others = all().filter(([over]) => over !== script);
  unsaved = text === undefined ? others : [[script, text] as Draft, ...others].slice(0, MOST);
  try {
    localStorage.setItem(KEY, JSON.stringify(unsaved));
  } catch {}
}

/** Begins to keep the scene's draft, and to bring back the one over each script. Call it once. */
export function followDrafts() {
  const first = scriptOf(place.value.scenario);
  let seen = { script: first, text: first };
  const restore = (script: string) => setPending(SCRIPT, draftOver(script));

  const follow = () => {
    const script = scriptOf(place.value.scenario);
    const [before, text] = [seen, place.value.pending[SCRIPT] ?? script];
    if (script === before.script && text === before.text) return;
    seen = { script, text };
    // An embed's link stays as its author wrote it, so there a reload comes back to the first script.
    if (layout.value.embedded) return keepDraft(first, text === first ? undefined : text);
    if (script === before.script || text !== script)
      return keepDraft(script, text === script ? undefined : text);
    if (before.text.trimEnd() === script) keepDraft(before.script);
    restore(script);
  };

  // Other subscribers must hear of a move before this answers it with another.
  place.subscribe(() => queueMicrotask(follow));
  restore(first);
}
