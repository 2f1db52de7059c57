// What sets a scheme's network apart from one of like nodes on perfect discs, answered at once.

import { descriptionOf } from "../description";
import { schemesOf } from "../scenario";
import { place, type Scenario } from "../store";

export interface Traits {
  /** Whether a request can stay open for long enough to be worth showing. */
  waits: boolean;
  /** Whether a frame's power varies, so that the range is no sharp edge. */
  fades: boolean;
  /** Whether being in range is not the same as hearing. */
  isLossy: boolean;
  /** The metres beyond which no frame is heard. */
  farthest: number;
  mapsService: boolean;
  sourcesHoldAll: boolean;
  /** A class's radio range, if it has its own. */
  rangeOf(name?: string): number | undefined;
  /** Whether a class's batteries run out. Without a name, any node's. */
  hasBattery(name?: string): boolean;
}

const PATIENT_PROTOCOLS = ["wait", "epidemic", "spray", "prophet", "qcr"];
/** Seconds. With a shorter timeout, an open request is merely under way. */
const PATIENT = 10;

const known = new WeakMap<Scenario, Traits>();

export function traitsOf(scheme: number): Traits {
  const scenario = schemesOf(place.value).scenarios[scheme] ?? place.value.scenario;
  const traits = known.get(scenario) ?? read(scenario);
  known.set(scenario, traits);
  return traits;
}

function read(scenario: Scenario): Traits {
  const { values } = descriptionOf(scenario);
  const ofAllClasses = (key: string) =>
    Object.keys(values)
      .filter((it) => it.replace(/^class\.[^.]+\./, "") === key)
      .map((it) => Number(values[it]));
  const fades = values["radio.model"] !== "disc";
  const anyBattery = ofAllClasses("battery").some(Number.isFinite);
  return {
    waits:
      PATIENT_PROTOCOLS.includes(values.protocol ?? "") ||
      values["retry.interval"] !== "inf" ||
      (values.channel === "timed" && Number(values.timeout) >= PATIENT),
    fades,
    isLossy: fades || Number(values["radio.loss"]) > 0,
    farthest: fades ? Number.POSITIVE_INFINITY : Math.max(...ofAllClasses("range")),
    mapsService: values.served_map === "true",
    sourcesHoldAll: values["sources.catalogue"] === "whole",
    rangeOf: (name) => (name && Number(values[`class.${name}.range`])) || undefined,
    hasBattery: (name) =>
      name === undefined
        ? anyBattery
        : (values[`class.${name}.battery`] ?? values.battery) !== "inf",
  };
}
