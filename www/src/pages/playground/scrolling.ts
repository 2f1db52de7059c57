// Where the panels stand under the map, what the user handles must stay in view.

import { selection, tab, telling } from "../../state/run/state";
import { layout } from "../../state/store";

/** Where the side panel no longer stands beside the map. */
const NARROW = matchMedia("(max-width: 900px)");

type Page = HTMLElement & { updateComplete: Promise<unknown> };

/** Waits for the panels inside `page` too. */
const laidOut = (page: Page) => page.updateComplete.then(() => new Promise(requestAnimationFrame));

/** Opens a tab. Its panel may stand elsewhere on the page, so the page follows the tabs. */
export async function openTab(page: Page, name: typeof tab.value) {
  const top = () => page.querySelector(".side > .tabs")?.getBoundingClientRect().top ?? 0;
  const before = top();
  tab.value = name;
  await laidOut(page);
  if (!NARROW.matches) return;
  if (name === "inspector" && !layout.value.embedded) revealMap(page);
  else scrollBy(0, top() - before);
}

/** The map, with the story's buttons under it. */
function revealMap(page: Page) {
  for (const part of ["hop-network", ".caption"]) {
    page.querySelector(part)?.scrollIntoView({ block: "nearest" });
  }
}

/** Brings a chosen node and a new story into view. Returns the way to stop. */
export function followChoices(page: Page): () => void {
  let story = telling.value?.story;
  const stops = [
    selection.subscribe(async () => {
      await laidOut(page);
      const inspector = page.querySelector(".side.inspector");
      if (!inspector || selection.value.node === null || !NARROW.matches) return;
      if (inspector.contains(document.activeElement)) return;
      if (layout.value.embedded) inspector.firstElementChild?.scrollIntoView({ block: "nearest" });
      else revealMap(page);
    }),
    telling.subscribe(async (told) => {
      if (!told || told.story === story) return;
      story = told.story;
      await laidOut(page);
      // An embed that opens on a story must not scroll the page around it.
      const isWanted = !layout.value.embedded || navigator.userActivation?.hasBeenActive;
      if (NARROW.matches && isWanted) revealMap(page);
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
