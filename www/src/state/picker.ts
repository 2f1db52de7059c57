import { Signal } from "./signal";

/** Counts the times that a file has been asked for. The import panel answers with its picker. */
export const fileRequests = new Signal(0);

export function askForFile() {
  fileRequests.value += 1;
}
