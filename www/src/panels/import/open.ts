import { ImportDialog } from "./dialog";
import { inWorker } from "./in-worker";

/** Opens files in the order that lets them build on each other: scenarios, then traces. */
export async function openFiles(files: File[]) {
  const purposes = await inWorker((api) => api.purposesOf(files));
  const serving = (purpose: string) => files.filter((_, index) => purposes[index] === purpose);
  for (const file of serving("scenario")) {
    await (await import("../../state/link/files")).openScenarioFile(file);
  }
  const [traces, params] = [serving("trace"), serving("params")];
  // Parameters alone go to the reader too, which says what they lack.
  for (const file of traces.length > 0 ? traces : params) {
    await new ImportDialog(file, params[0]).start();
  }
}
