// Carriers can meet thousands of times for one request. This picks the meetings that begin a step.

import type { TraceEvent } from "../../../pkg/core";
import { asksDirectly, findsHolder, takesItem } from "./carriers";
import { type Hop, isNextPiece } from "./hops";

/** So many meetings are steps, on the way out and on the way back. Then each doubling of carriers is. */
const FEW = 4;

export class Meetings {
  private asker: number | undefined;
  private hasBegun = false;
  private isFound = false;
  /** The latest hop of the item to the asker. */
  private delivery: Hop | undefined;
  /** Of the request or, once it is found, of the item. */
  private leg = { steps: 0, takers: 0, takersAtStep: 0 };

  /** Whether an event is the carriers' doing. Call it for each event in turn. */
  concern(event: TraceEvent, hop: Hop | undefined): boolean {
    if (event.type === "ask") this.asker = event.node;
    this.hasBegun ||= event.type === "carry" || hop?.carry !== undefined;
    if (!this.hasBegun) return false;
    if (hop) return !hop.send.broadcast && ["request", "data"].includes(hop.send.kind);
    if (event.type === "cache") return event.node !== this.asker;
    return event.type === "carry" || event.type === "retry" || event.type === "drop";
  }

  /** Whether such an event begins a step. It `isApart` if the step before is about something else. */
  begins(event: TraceEvent, hop: Hop | undefined, isLater: boolean, isApart: boolean): boolean {
    const begins = this.isTurn(event, hop) || this.isMeeting(event, hop, isLater, isApart);
    const { leg } = this;
    if (begins) [leg.steps, leg.takersAtStep] = [leg.steps + 1, leg.takers];
    if (event.type === "carry" && event.news === "taken" && event.is_item === this.isFound) {
      leg.takers++;
    }
    return begins;
  }

  /** Whether the item is found for the first time, is asked of a holder, or reaches the asker. */
  private isTurn(event: TraceEvent, hop: Hop | undefined) {
    if (!this.isFound && (hop ? findsHolder(hop) : takesItem(event))) {
      this.isFound = true;
      this.leg = { steps: 0, takers: 0, takersAtStep: 0 };
      return true;
    }
    if (hop?.send.kind !== "data") return hop !== undefined && asksDirectly(hop, this.asker);
    if (hop.receivers[0] !== this.asker) return false;
    const isFirstPiece = !isNextPiece(hop, this.delivery);
    this.delivery = hop;
    return isFirstPiece;
  }

  private isMeeting(event: TraceEvent, hop: Hop | undefined, isLater: boolean, isApart: boolean) {
    if (!hop && (event.type !== "carry" || event.news === "cleared")) return false;
    if (isApart) return isLater || !this.delivery;
    // Once the item is on its way, the request's further spread is only mentioned.
    const isOfItem = hop ? hop.send.kind === "data" : event.type === "carry" && event.is_item;
    const { steps, takers, takersAtStep } = this.leg;
    return isLater && isOfItem === this.isFound && (steps < FEW || takers >= 2 * takersAtStep + 1);
  }
}
