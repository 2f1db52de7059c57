// How a file was read before: in this page, or where its link was made.

import type { Columns } from "../../../pkg/lab";
import { awaitedFile } from "../../state/link/faults";
import { parseReading } from "../../state/link/reading";
import { notify } from "../../state/notices";
import { askForFile } from "../../state/picker";
import type { Trace } from "../../state/store";
import type { Choices } from "./choices";
import type { Chosen } from "./chosen";
import type { InUse } from "./use";

/** All that the dialog needs to show a reading again, and to change it. */
export interface Earlier {
  files: Chosen[];
  choices: Choices;
  table: Columns | null;
  applied: InUse;
}

/** By the trace's packed content. */
export const earlierReadings = new WeakMap<Uint8Array, Earlier>();

/** The trace whose file the user has been asked for. */
let askedFor: Trace | undefined;

/** For a trace that came from a saved scenario or a reload, neither of which keeps the file itself. */
export function offerReopening(trace: Trace) {
  const how = trace.reading
    ? `It was read with ${trace.reading}`
    : "It was read as its content suggests";
  const run = () => {
    askedFor = trace;
    askForFile();
  };
  notify({
    topic: `import ${trace.kind}`,
    tone: "info",
    title: trace.name,
    text: `${how}. To read it in another way, open the file again.`,
    actions: [{ label: "Open the file", run }],
    floats: true,
  });
}

/** The choices that a file of this name starts with, and whether the user wants to see them. */
export function firstChoices(name: string): { given: Partial<Choices>; isReviewed: boolean } {
  const reviewed = askedFor?.name === name ? askedFor : undefined;
  askedFor = undefined;
  const { kind, reading } = reviewed ?? awaitedFile(name) ?? {};
  return { given: { ...parseReading(reading), kind }, isReviewed: reviewed !== undefined };
}
