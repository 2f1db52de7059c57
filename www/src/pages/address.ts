import { reportBadLink } from "../state/link/faults";
import { keepFiles } from "../state/link/kept-files";
import { writeLink } from "../state/link/link";
import { readLink } from "../state/link/read";
import { dismiss } from "../state/notices";
import { nameOf, retrace, type Steps, steps } from "../state/steps";
import { go, layout, type Place, place, replacesHistory } from "../state/store";

/** By history entry, because imported files and what can be undone do not fit in the address. */
const visited = new Map<number, { place: Place; steps: Steps }>();
const firstEntry = Date.now();

/** Browsers refuse to change the address as often as a dragged slider would. In milliseconds. */
const WRITING_GAP = 350;
let writtenAt = Number.NEGATIVE_INFINITY;
let postponed = 0;

async function openAddress() {
  clearTimeout(postponed);
  dismiss("kept file");
  const known = visited.get(history.state?.entry);
  // A link that is pasted over a scene can be undone like any other change to it.
  const arrive = (at: Place) => {
    const { done } = steps.value;
    const step = { before: place.value, after: at };
    const isStep = visited.size > 0 && nameOf(step) !== undefined;
    const next = known?.steps ?? { done: isStep ? [...done, step] : done, undone: [] };
    retrace(next, () => go(at, { replace: true }));
    dismiss("link");
  };
  try {
    const scene = document.querySelector("script#scene")?.textContent ?? undefined;
    const files = history.state?.files ?? [];
    const linked = await readLink(location.hash, { scene, referrer: document.referrer, files });
    arrive(known?.place ?? linked);
    return true;
  } catch (error) {
    if (known) arrive(known.place);
    else reportBadLink(error);
    return false;
  }
}

function showAddress(shown: Place) {
  if (layout.value.embedded) return;
  const current: number | undefined = history.state?.entry;
  const entry = (replacesHistory ? current : undefined) ?? firstEntry + visited.size;
  visited.set(entry, { place: shown, steps: steps.value });
  clearTimeout(postponed);
  const write = (how: "replaceState" | "pushState") => {
    writtenAt = performance.now();
    history[how]({ entry, files: keepFiles(shown) }, "", writeLink(shown));
  };
  const wait = writtenAt + WRITING_GAP - performance.now();
  if (entry === current && wait > 0) postponed = setTimeout(write, wait, "replaceState");
  else write(replacesHistory ? "replaceState" : "pushState");
}

/** Opens the address, then keeps it and the place in step. Calls `opened` in between. */
export async function followAddress(opened: () => void) {
  const valid = await openAddress();
  opened();
  if (valid) showAddress(place.value);
  place.subscribe(showAddress);
  addEventListener("popstate", openAddress);
}
