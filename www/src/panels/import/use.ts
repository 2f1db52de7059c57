// Putting a file that has been read to use, and telling the user.

import type { ImportedFile } from "../../../pkg/lab";
import { figureTakes, playgroundsOwn } from "../../state/figure";
import { count } from "../../state/format";
import { supply } from "../../state/link/faults";
import { dismiss, notify } from "../../state/notices";
import { setSpeed, speeds } from "../../state/run/speed";
import { go, type Place, place, type Scenario, type Trace } from "../../state/store";
import { fitted, lent } from "./fit";

/** Movement plays in at most this many real seconds, so that nodes are seen to move. */
const PLAY_SECONDS = 100;
const HEADLINES = ["Nodes", "Area", "Contacts", "Requests", "Clients", "Items"];

export interface InUse {
  file: ImportedFile;
  trace: Trace;
  /** Where the user was without the file. */
  before: Place;
  scenario: Scenario;
  /** What else was changed, in words. */
  adjustment: string;
}

/** The imports whose notices are up, the latest last. */
let noticed: InUse[] = [];

const topicOf = ({ trace }: InUse) => `import ${trace.kind}`;

/** Runs the file. It replaces an `earlier` reading of itself. Throws if the scenario cannot run. */
export function use(
  trace: Trace,
  file: ImportedFile,
  earlier: InUse | null,
  showDetails: () => void,
): InUse {
  const isLinked = supply(trace);
  const inUse = isLinked ? asLinked(trace, file) : enter(trace, file, earlier);
  const facts = file.facts.filter(([label]) => HEADLINES.includes(label));
  const sentences = [...facts.map(([label, text]) => `${label}: ${text}.`), inUse.adjustment];
  const notes = file.summary.warnings.length;
  const content = file.busiest ? "Contacts" : file.kind === "movement" ? "Movement" : "Requests";
  notify({
    topic: topicOf(inUse),
    tone: "info",
    title: `${content} from ${trace.name}`,
    text: sentences.join(" "),
    actions: [
      { label: notes > 0 ? `Details (${count(notes, "note")})` : "Details", run: showDetails },
      ...(isLinked ? [] : [{ label: "Undo", run: () => takeBack(inUse) }]),
    ],
  });
  return inUse;
}

function note(inUse: InUse): InUse {
  noticed = [...noticed.filter(({ trace }) => trace.kind !== inUse.trace.kind), inUse];
  return inUse;
}

/** A file that a link was waiting for changes none of the link's settings. */
function asLinked(trace: Trace, file: ImportedFile): InUse {
  const adjustment = trace.reading ? `It was read as the link says (${trace.reading}).` : "";
  return note({ file, trace, before: place.value, scenario: place.value.scenario, adjustment });
}

function enter(trace: Trace, file: ImportedFile, earlier: InUse | null): InUse {
  const before = earlier?.scenario === place.value.scenario ? earlier.before : place.value;
  const moves = file.kind === "movement";
  const inFigures = place.value.view === "figures";
  const leaves = inFigures && (moves || figureTakes.value === "nothing");
  const base = playgroundsOwn(before.scenario);
  const isLent = inFigures && !leaves && figureTakes.value === "log";
  const { scenario, adjustment } = (isLent && lent(base, trace)) || fitted(base, trace, file);
  const moved =
    leaves && place.value.params.figure ? "That figure cannot use it, so it opened here. " : "";
  const inUse = note({ file, trace, before, scenario, adjustment: moved + adjustment });
  go({ scenario, time: null, ...(leaves ? { view: "playground", params: {} } : {}) });
  const speed = speeds().find((it) => it * PLAY_SECONDS >= file.duration);
  if (moves && file.duration > 0 && speed) setSpeed(speed);
  return inUse;
}

/** Takes one file out again, and leaves another that was opened after it. */
function takeBack(gone: InUse) {
  const [later] = noticed.slice(noticed.indexOf(gone) + 1);
  noticed = noticed.filter((it) => it !== gone);
  if (!later) return go(gone.before);
  const { scenario } = fitted(gone.before.scenario, later.trace, later.file);
  Object.assign(later, { before: gone.before, scenario });
  go({ scenario, time: null });
}

// Once the user has changed the scenario, a notice is out of date and its Undo would lose work.
place.subscribe(({ scenario }) => {
  const upTo = noticed.findIndex((it) => it.scenario === scenario);
  for (const stale of noticed.splice(upTo + 1)) dismiss(topicOf(stale));
});
