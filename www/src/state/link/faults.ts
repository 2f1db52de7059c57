// What the user is told, and offered, when a link or a scenario file does not open.

import { descriptionOf } from "../description";
import { dismiss, messageOf, type Notice, notify } from "../notices";
import { askForFile } from "../picker";
import { withValues } from "../scenario";
import { go, HOME, type Place, place } from "../store";

/** The setting that names each kind of trace. */
export const FILE_KEYS = { movement: "mobility.file", requests: "workload.file" } as const;

interface WaysOn {
  title?: string;
  /** What is left without the faulty part. */
  readable?: Place;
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

/** The keys of the files that a place names but does not hold. */
export function lackedFiles({ scenario: { values, traces } }: Place): string[] {
  const held = traces.map(({ kind }) => FILE_KEYS[kind]);
  return Object.values(FILE_KEYS).filter((key) => values[key] && !held.includes(key));
}

export function missingFiles(wanted: Place): LinkFault {
  const keys = lackedFiles(wanted);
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
        ...offer("Run without it", { ...wanted, scenario }),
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
  const { title = fallbackTitle, readable, awaiting } = waysOn;
  const label = `Open what can be read, with preset ${readable?.scenario.preset}`;
  const actions = waysOn.actions ?? [...(readable ? offer(label, readable) : []), ...otherwise];
  // Keys and file names keep their case.
  const text = `${messageOf(error).replace(/^(t(?=he )|v(?=ersion ))/, (it) => it.toUpperCase())}.`;
  notify({ topic: "link", tone: "bad", title, text, actions });
  stopWaiting?.();
  if (awaiting) awaitFiles(awaiting);
}

let stopWaiting: (() => void) | undefined;

/** Opens `wanted` once the user has opened its files, unless they turn to something else first. */
function awaitFiles(wanted: Place) {
  let before = place.value.scenario;
  stopWaiting = place.subscribe(({ scenario }) => {
    if (scenario === before) return;
    before = scenario;
    const found = scenario.traces.filter(({ kind, name }) => {
      return wanted.scenario.values[FILE_KEYS[kind]] === name;
    });
    const own = wanted.scenario.traces.filter(({ kind }) => !found.some((it) => it.kind === kind));
    const complete = { ...wanted, scenario: { ...wanted.scenario, traces: [...own, ...found] } };
    if (found.length > 0 && lackedFiles(complete).length > 0) return;
    stopWaiting?.();
    dismiss("link");
    // The other listeners must hear of this place before they hear of the next.
    if (found.length > 0) queueMicrotask(() => go(complete, { replace: true }));
  });
}
