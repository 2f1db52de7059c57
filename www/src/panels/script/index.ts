// The way into the script editor, which loads when a scenario first has a script.

import { tab } from "../../state/run/state";
import { applyingAt } from "../../state/scenario";
import { layout, place, SCRIPT } from "../../state/store";
import { onDemand } from "../../ui/on-demand";

/** Whether a script runs, and the page lets its reader change it. */
export function offersScript(): boolean {
  const { panels, controls } = layout.value;
  const isAllowed = panels.includes("settings") && (controls?.includes(SCRIPT) ?? true);
  return isAllowed && applyingAt(place.value).includes(SCRIPT);
}

const load = onDemand("The script editor", () => import("./panel"));
let wasOffered = false;

function follow() {
  const offered = offersScript();
  if (offered && !wasOffered) {
    tab.value = "script";
    void load();
  }
  wasOffered = offered;
}

/** Begins to open the editor whenever a script appears. Call it once. */
export function followScript() {
  place.subscribe(follow);
  follow();
}
