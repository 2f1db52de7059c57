// What the user is told, and offered, when a link or a scenario file does not open.

import { descriptionOf } from "../description";
import { dismiss, messageOf, type Notice, notify } from "../notices";
import { askForFile } from "../picker";
import { withValues } from "../scenario";
import { go, HOME, type Place, place, type Trace } from "../store";
import { readingKey, withFiles, withoutReadings } from "./reading";

/** The setting that names each kind of trace. */
export const FILE_KEYS = { movement: "mobility.file", requests: "workload.file" } as const;

interface WaysOn {
  title?: string;
  /** What is left without the faulty part. */
  readable?: Place;
  /** What runs once other settings are changed too. */
  mended?: { label: string; to: Place } | undefined;
  /** What would open, given the files that it lacks. */
  awaiting?: Place;
  actions?: Notice["actions"];
}

/** A fault that comes with ways on. */
export class LinkFault extends Error {
  readonly waysOn: WaysOn;

  constructor(message: string, waysOn: WaysOn = {}) {
    super(message);
    this.waysOn = waysOn;
  }
}

/** The kinds of file that a place names but does not hold. */
export function lackedFiles({ scenario: { values, traces } }: Place): Trace["kind"][] {
  const kinds = Object.keys(FILE_KEYS) as Trace["kind"][];
  return kinds.filter((kind) => values[FILE_KEYS[kind]] && traces.every((it) => it.kind !== kind));
}

export function missingFiles(wanted: Place): LinkFault {
  const keys: string[] = lackedFiles(wanted).map((kind) => FILE_KEYS[kind]);
  const names = keys.map((key) => `“${wanted.scenario.values[key]}”`).join(" and ");
  const cleared = keys.includes(FILE_KEYS.movement) ? [...keys, "sources.node"] : keys;
  const scenario = withValues(wanted.scenario, Object.fromEntries(cleared.map((key) => [key, ""])));
  return new LinkFault(
    `It uses ${names}, which it does not hold. Open that file, or the scenario file saved with it`,
    {
      title: "This scenario needs its data",
      awaiting: wanted,
      actions: [
        { label: "Open the file", run: askForFile },
        ...offer("Run without it", { ...wanted, scenario, params: withoutReadings(wanted.params) }),
      ],
    },
  );
}

/** An action that goes to a place, unless that place cannot run either. */
function offer(label: string, to: Place) {
  return descriptionOf(to.scenario).refusal ? [] : [{ label, run: () => go(to) }];
}

export function reportBadLink(error: unknown) {
  const startOver = { label: "Start from the default scenario", run: () => go(HOME) };
  report(error, "This link cannot be opened", [startOver]);
}

/** Shows a fault with its own ways on, or else with `otherwise`. */
export function report(error: unknown, fallbackTitle: string, otherwise: Notice["actions"] = []) {
  const waysOn = error instanceof LinkFault ? error.waysOn : {};
  const { title = fallbackTitle, readable, mended, awaiting } = waysOn;
  const label = `Open what can be read, with preset ${readable?.scenario.preset}`;
  const actions = waysOn.actions ?? [
    ...(mended ? offer(mended.label, mended.to) : []),
    ...(readable ? offer(label, readable) : []),
    ...otherwise,
  ];
  // Keys and file names keep their case.
  const text = `${messageOf(error).replace(/^(t(?=he )|v(?=ersion ))/, (it) => it.toUpperCase())}.`;
  notify({ topic: "link", tone: "bad", title, text, actions });
  awaited = awaiting;
  faultAt = place.value;
}

/** Where the user was when the latest fault was shown. */
let faultAt: Place | undefined;
/** What opens once the user has opened its files, unless they turn to something else first. */
let awaited: Place | undefined;

// A fault is over once the user has moved on.
place.subscribe(({ scenario, view }) => {
  if (!faultAt || (scenario === faultAt.scenario && view === faultAt.view)) return;
  awaited = faultAt = undefined;
  dismiss("link");
});

/** The kind of the file of this name that a link is waiting for, and how the link reads it. */
export function awaitedFile(name: string) {
  const wanted = awaited;
  const kind =
    wanted && lackedFiles(wanted).find((it) => wanted.scenario.values[FILE_KEYS[it]] === name);
  return kind && { kind, reading: wanted.params[readingKey(kind)] };
}

/** Opens the link that waits for `trace`, or asks for its other file. False if no link waits for it. */
export function supply(trace: Trace): boolean {
  if (!awaited || awaitedFile(trace.name)?.kind !== trace.kind) return false;
  const wanted = withFiles(awaited, [trace]);
  if (lackedFiles(wanted).length > 0) reportBadLink(missingFiles(wanted));
  else go(wanted);
  return true;
}
