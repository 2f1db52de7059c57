import { type Chosen, gather } from "./chosen";
import { ImportDialog } from "./dialog";
import { inWorker } from "./in-worker";
import { openSaved } from "./saved";

/** More files than this are one data set, and a look into each would double the wait. */
const MOST_SORTED = 20;

/** Opens files in the order that lets them build on each other: scenarios, then traces. */
export async function openFiles(things: (File | FileSystemEntry)[]) {
  const all = await gather(things);
  if (all.length === 0) throw new Error("the folder is empty; drop one that holds a trace");
  if (all.length > MOST_SORTED) return new ImportDialog(all).start();
  const files: Chosen[] = [];
  // A page in a data set's folder is its description, which the reader passes over.
  for (const it of all) if (it.path !== it.file.name || !(await openSaved(it.file))) files.push(it);
  if (files.length === 0) return;
  const purposes = await inWorker((api) => api.purposesOf(files));
  const serving = (purpose: string) => files.filter((_, index) => purposes[index] === purpose);
  for (const { file } of serving("scenario")) {
    await (await import("../../state/link/files")).openScenarioFile(file);
  }
  const traces = ["movement", "requests", "trace"].map(serving).filter((it) => it.length > 0);
  // The reader passes over what is no trace, or says what it lacks if there is nothing else.
  const [first = [], ...others]: Chosen[][] = traces;
  for (const parts of [[...first, ...serving("extra")], ...others]) {
    if (parts.length > 0) await new ImportDialog(parts).start();
  }
}
