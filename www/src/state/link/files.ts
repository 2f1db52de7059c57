// Opening scenario files.

import { loadLab } from "../../wasm/modules";
import { dismiss } from "../notices";
import { go } from "../store";
import { report } from "./faults";
import { checked, type Opened, placeOf, traceSources } from "./opened";

/** Reads a scenario file. `source` is where a link can have its traces from. */
export async function readScenario(
  name: string,
  bytes: Uint8Array,
  source?: string,
): Promise<Opened> {
  const opened = (await loadLab()).readScenarioFile(name, bytes);
  if (source !== undefined)
    for (const { packed } of opened.traces) traceSources.set(packed, source);
  return opened;
}

/** Goes to the place in a file that the user chose, or says why not and stays. */
export async function openScenarioFile(file: File) {
  try {
    (await loadLab()).checkScenarioSize(file.name, file.size);
    const opened = await readScenario(file.name, new Uint8Array(await file.arrayBuffer()));
    go(checked(placeOf(opened)));
    dismiss("link");
  } catch (error) {
    report(error, "This scenario cannot be opened");
  }
}
