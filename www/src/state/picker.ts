import { Signal } from "./signal";
import type { Trace } from "./store";

/** Counts the times that a file has been asked for. The import panel answers with its picker. */
export const fileRequests = new Signal(0);

export function askForFile() {
  fileRequests.value += 1;
}

/** The latest request to see how a file was read. The import panel answers with its dialog. */
export const fileReviews = new Signal<{ trace: Trace } | null>(null);

export function reviewFile(trace: Trace) {
  fileReviews.value = { trace };
}
