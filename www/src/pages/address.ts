import { reportBadLink } from "../state/link/faults";
import { keepFiles } from "../state/link/kept-files";
import { writeLink } from "../state/link/link";
import { readLink } from "../state/link/read";
import { dismiss } from "../state/notices";
import { go, layout, type Place, place, replacesHistory } from "../state/store";

/** Places by history entry, because imported files do not fit in the address. */
const visited = new Map<number, Place>();
const firstEntry = Date.now();

/** Browsers refuse to change the address as often as a dragged slider would. In milliseconds. */
const WRITING_GAP = 350;
let writtenAt = Number.NEGATIVE_INFINITY;
let postponed = 0;

async function openAddress() {
  clearTimeout(postponed);
  dismiss("kept file");
  const known = visited.get(history.state?.entry);
  try {
    const scene = document.querySelector("script#scene")?.textContent ?? undefined;
    const files = history.state?.files ?? [];
    const linked = await readLink(location.hash, { scene, referrer: document.referrer, files });
    go({ ...(known ?? linked) }, { replace: true });
    dismiss("link");
    return true;
  } catch (error) {
    if (known) go(known, { replace: true });
    else reportBadLink(error);
    return false;
  }
}

function showAddress(shown: Place) {
  if (layout.value.embedded) return;
  const current: number | undefined = history.state?.entry;
  const entry = (replacesHistory ? current : undefined) ?? firstEntry + visited.size;
  visited.set(entry, shown);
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
