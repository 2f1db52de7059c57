import { descriptionOf } from "../description";
import { amendParams, place } from "../store";
import { requestsWait } from "./clock";
import { numberOf } from "./state";

/** Real seconds that the measured part of a run takes at the usual speed. */
const USUAL_LENGTH = 1000;
/** Where requests are rare it is sped up, to this gap between them but not below this length. */
const LONGEST_GAP = 0.2;
const SHORTEST_LENGTH = 100;
/** Where requests wait, a deadline takes about this many real seconds, so that carriers can be followed. */
const DEADLINE_LENGTH = 20;
/** Real seconds between two requests in slow motion. */
const SLOW_GAP = 4;

/** The number of the 1, 2, 5, 10 series at a given position, 1 being at 0. */
const rung = (position: number) =>
  Number(`${[1, 2, 5].at(position % 3)}e${Math.floor(position / 3)}`);
const positionOf = (speed: number) => Math.round(3 * Math.log10(speed));
/** Simulated seconds between two requests. */
const meanGap = () => numberOf("duration") / descriptionOf(place.value.scenario).cost.requests;

function usualPosition() {
  const measured = numberOf("duration") - numberOf("warmup");
  const followable = requestsWait()
    ? numberOf("timeout") / DEADLINE_LENGTH
    : Number.POSITIVE_INFINITY;
  const lively = Math.min(meanGap() / LONGEST_GAP, measured / SHORTEST_LENGTH, followable);
  return positionOf(Math.max(measured / USUAL_LENGTH, lively));
}

/** The speeds on offer, in simulated seconds a second, from slow motion to flat out. */
export function speeds(): number[] {
  const usual = usualPosition();
  const slowest = Math.min(usual - 3, positionOf(meanGap() / SLOW_GAP));
  const rungs = Array.from({ length: usual + 7 - slowest }, (_, index) => rung(slowest + index));
  return [...rungs, Number.POSITIVE_INFINITY];
}

/** The link's speed, or else one that suits the scenario. */
export function speed(): number {
  const linked = place.value.params.speed;
  if (linked === "max") return Number.POSITIVE_INFINITY;
  return Number(linked) > 0 ? Number(linked) : rung(usualPosition());
}

export function setSpeed(wanted: number) {
  const text = Number.isFinite(wanted) ? String(wanted) : "max";
  amendParams({ speed: text });
}
