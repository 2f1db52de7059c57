// Putting a file that has been read to use, and telling the user.

import type { ImportedFile } from "../../../pkg/lab";
import { count } from "../../state/format";
import { dismiss, notify } from "../../state/notices";
import { setSpeed, speeds } from "../../state/run/speed";
import { go, type Place, place, type Scenario } from "../../state/store";
import { fitted } from "./fit";

/** Movement plays in at most this many real seconds, so that nodes are seen to move. */
const PLAY_SECONDS = 100;
const HEADLINES = ["Nodes", "Area", "Contacts", "Requests", "Clients", "Items"];

/** The scenarios that an import has made. */
const imported = new WeakSet<Scenario>();

export interface InUse {
  file: ImportedFile;
  /** Where the user was without the file. */
  before: Place;
  scenario: Scenario;
  /** What else was changed, in words. */
  adjustment: string;
}

/** Runs the file. It replaces an `earlier` reading of itself. Throws if the scenario cannot run. */
export function use(
  name: string,
  file: ImportedFile,
  earlier: InUse | null,
  showDetails: () => void,
): InUse {
  const before = earlier?.scenario === place.value.scenario ? earlier.before : place.value;
  const { scenario, adjustment } = fitted(before.scenario, name, file);
  const moves = file.kind === "movement";
  // A figure takes a log, but has no use for movement.
  const leaves = moves && before.view === "figures";
  imported.add(scenario);
  go({ scenario, time: null, ...(leaves ? { view: "playground", params: {} } : {}) });
  const speed = speeds().find((it) => it * PLAY_SECONDS >= file.duration);
  if (moves && file.duration > 0 && speed) setSpeed(speed);

  const facts = file.facts.filter(([label]) => HEADLINES.includes(label));
  const sentences = facts.map(([label, text]) => `${label}: ${text}.`);
  if (place.value.view !== "figures") sentences.push(adjustment);
  const notes = file.summary.warnings.length;
  const topic = `import ${file.kind}`;
  notify({
    topic,
    tone: "info",
    title: `${file.busiest ? "Contacts" : moves ? "Movement" : "Requests"} from ${name}`,
    text: sentences.join(" "),
    actions: [
      { label: notes > 0 ? `Details (${count(notes, "note")})` : "Details", run: showDetails },
      { label: "Undo", run: () => go(before) },
    ],
  });
  dismissWhenStale(topic, file);
  return { file, before, scenario, adjustment };
}

/** Once the user has changed the scenario, the notice is out of date and Undo would lose work. */
function dismissWhenStale(topic: string, file: ImportedFile) {
  const stop = place.subscribe(({ scenario }) => {
    if (imported.has(scenario) && scenario.traces.some(({ packed }) => packed === file.packed))
      return;
    dismiss(topic);
    stop();
  });
}
