// A preset's times suit its own world: Lim's warm-up alone outlasts most files. These are the
// changes that make a file play at once.

import type { ImportedFile } from "../../../pkg/lab";
import { optionsOf } from "../../state/catalogue";
import { withoutMembers } from "../../state/classes";
import { descriptionOf } from "../../state/description";
import { span } from "../../state/format";
import { changed, withValues } from "../../state/scenario";
import { sceneOf } from "../../state/scenes";
import type { Scenario, Trace, Values } from "../../state/store";

/** Enough for caches to fill and matter. */
const REQUESTS_PER_NODE = 100;
/** Asking more often would congest an 802.11 channel. */
const SHORTEST_WIFI_INTERVAL = 5;
/** A request may wait for the longest of these, in seconds, that fits so often into a contact trace. */
const DEADLINES = [5, 10, 30, 60, 300, 600, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600, 24 * 3600];
const DEADLINES_PER_TRACE = 10;
/** Relays make use of contacts, at a cost that stays small on a large trace. */
const CARRYING = "spray";
/** A protocol that hears of no contacts asks so often within the deadline. */
const RETRIES = 20;

const WORDS: Record<string, (value: string) => string> = {
  duration: (value) => `the run lasts ${Number(value).toLocaleString("en")} s`,
  warmup: () => "there is no warm-up",
  "workload.interval": (value) => `each node asks every ${value} s`,
  events: () => "the interventions are gone",
  "sources.node": (label) =>
    label
      ? `the busiest node (${label} in the file) is the source`
      : "no node of the file is the source",
  served_map: () => "the map is no longer coloured",
  channel: () => "the channel is timed",
  timeout: (value) =>
    `a request waits up to ${Number(value) < 100 ? `${value} s` : span(Number(value))}`,
  "retry.interval": (value) => `an open request is made again every ${value} s`,
  protocol: (name) =>
    `nodes carry requests to later contacts (${optionsOf("protocol").find((it) => it.name === name)?.label})`,
};

/** The scenario with the file in it, and a sentence on what else changed. Throws if it cannot run. */
export function fitted(current: Scenario, trace: Trace, file: ImportedFile) {
  const { kind } = trace;
  // A ready scene's places and classes mean nothing among a file's nodes.
  const leavesScene = kind === "movement" && sceneOf(current);
  const base = leavesScene ? { ...current, values: logOf(current) } : current;
  const others = base.traces.filter((it) => it.kind !== kind);
  const wanted = kind === "requests" ? forLog(file) : forMovement(base, file, others.length > 0);
  const before = descriptionOf(base).values;
  const changes = Object.entries(wanted).filter(([key, value]) => before[key] !== value);
  const filled = { ...base, traces: [...others, trace] };
  const { refusal } = descriptionOf(withValues(filled, wanted));
  const lacksMembers = /^class\.[^.]+\.(count|members):/.test(refusal ?? "");
  const scenario = changed(filled, { ...wanted, ...(lacksMembers && withoutMembers(before)) });
  const told = new Intl.ListFormat("en-GB").format(
    changes.map(([key, it]) => WORDS[key]?.(it) ?? key),
  );
  const sentences = [
    leavesScene && "It takes the place of the scene.",
    told && `To suit it, ${told}.`,
    lacksMembers &&
      "The classes do not fit its nodes, so they are empty until you give them members again.",
    admissionWarning(scenario, file),
  ];
  return { scenario, adjustment: sentences.filter(Boolean).join(" ") };
}

const logOf = ({ values: { "workload.file": log } }: Scenario): Values =>
  log ? { "workload.file": log } : {};

/** The scenario with a log for a paper's figure, which fits itself, unless that would take another's place. */
export function lent(base: Scenario, log: Trace) {
  if (base.traces.some(({ kind }) => kind === log.kind)) return undefined;
  const traces = [...base.traces, { ...log, forFigure: true }];
  const scenario = { ...base, values: { ...base.values, "workload.file": log.name }, traces };
  return descriptionOf(scenario).refusal ? undefined : { scenario, adjustment: "" };
}

/** The scheme is the user's to change, but empty caches would look like a fault in the file. */
function admissionWarning(scenario: Scenario, { diagonal }: ImportedFile) {
  const { values, applying } = descriptionOf(scenario);
  const hopsToCorner = Math.ceil(diagonal / 2 / Number(values.range));
  return diagonal > 0 && applying.includes("gamma") && hopsToCorner < Number(values.gamma)
    ? `Few paths here are ${values.gamma} hops long: lower the admission distance to fill the caches.`
    : "";
}

function forLog({ duration }: ImportedFile): Values {
  return { duration: String(Math.floor(duration) + 1), warmup: "0", events: "" };
}

/** Contacts are for waiting. A deadline or a protocol that the user has chosen is kept. */
function waiting(base: Scenario, duration: number): Values {
  const channel = "timed";
  const { values, applying } = descriptionOf({ ...base, values: { ...base.values, channel } });
  const fitting = DEADLINES.findLast((it) => it * DEADLINES_PER_TRACE <= duration);
  // The deadline that suited an earlier file says nothing about this one.
  const own = values["mobility.file"] ? undefined : base.values.timeout;
  const timeout = own ?? String(fitting ?? values.timeout);
  if (applying.includes("link.beacon") || values["retry.interval"] !== "inf") {
    return { channel, timeout };
  }
  return "protocol" in base.values
    ? { channel, timeout, "retry.interval": String(Math.max(1, Number(timeout) / RETRIES)) }
    : { channel, timeout, protocol: CARRYING };
}

function forMovement(base: Scenario, { duration, busiest }: ImportedFile, hasLog: boolean): Values {
  // Without positions, a source cannot be placed and frames cannot collide.
  const mapless: Values = busiest
    ? { "sources.node": busiest, served_map: "false", ...waiting(base, duration) }
    : {};
  const cleared = { events: "", "sources.node": "", ...mapless };
  if (hasLog || duration === 0) return cleared;
  const { values, applying } = descriptionOf(base);
  const shortest = values.channel === "wifi" && !busiest ? SHORTEST_WIFI_INTERVAL : 0.01;
  const interval = Math.max(shortest, Number((duration / REQUESTS_PER_NODE).toPrecision(1)));
  const tooRare =
    applying.includes("workload.interval") && interval < Number(values["workload.interval"]);
  const asking: Values = tooRare ? { "workload.interval": String(interval) } : {};
  return { duration: String(Math.ceil(duration)), warmup: "0", ...asking, ...cleared };
}
