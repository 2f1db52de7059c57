// Text that has been typed but is in no link yet, by the script that it was typed over.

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

export function draftOver(script: string): string | undefined {
  return all().find(([over]) => over === script)?.[1];
}

/** Without `text`, forgets the draft. */
export function keepDraft(script: string, text?: string) {
  const others = all().filter(([over]) => over !== script);
  unsaved = text === undefined ? others : [[script, text] as Draft, ...others].slice(0, MOST);
  try {
    localStorage.setItem(KEY, JSON.stringify(unsaved));
  } catch {}
}
