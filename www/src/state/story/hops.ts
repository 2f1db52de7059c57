// Reads a request's trace as messages and their hops. Sent and received are different facts.

import type { MessageKind, TraceEvent } from "../../../pkg/core";

export type Of<Type> = Extract<TraceEvent, { type: Type }>;

export const eventsOf = <Type extends TraceEvent["type"]>(events: TraceEvent[], type: Type) =>
  events.filter((event): event is Of<Type> => event.type === type);

/** One unicast or one flood, from the node that first sent it. */
export interface Message {
  kind: MessageKind;
  origin: number;
  /** Whose copy it is, if its origin only carries an item. */
  provider?: number | undefined;
  hops: Hop[];
}

export interface Hop {
  message: Message;
  send: Of<"send">;
  /** Who got it. None if it was lost, or if a broadcast reached nobody new. */
  receivers: number[];
  /** The 802.11 frames of all its attempts. */
  frames: Of<"frame">[];
  /** What its receiver did with it, if that is to carry something on. */
  carry?: Of<"carry">;
}

export const isMissed = ({ send, receivers }: Hop) => !send.broadcast && receivers.length === 0;

export const isAnswer = (kind: MessageKind) => kind === "ack" || kind === "route-reply";

/** Whether a hop goes on with a large item, of which `before` brought a piece. */
export function isNextPiece({ send }: Hop, before: Hop | undefined): boolean {
  if (send.kind !== "data" || before?.send.kind !== "data") return false;
  return send.hop === 1 && send.from === before.send.from && send.to[0] === before.receivers[0];
}

/** Each send's hop. */
export function hopsOf(events: TraceEvent[]): Map<TraceEvent, Hop> {
  const hops = new Map<TraceEvent, Hop>();
  const whereabouts = new Whereabouts();
  const exchanges = new Exchanges();
  const lastOf = new Map<number, Hop>();
  const providers = new Map<number, number>();
  let last: Hop | undefined;
  for (const event of events) {
    if (event.type === "frame") {
      exchanges.note(event);
    } else if (event.type === "send") {
      const message = whereabouts.find(event);
      const { broadcast, to } = event;
      if (event.kind === "data") message.provider = providers.get(message.origin);
      last = { message, send: event, receivers: broadcast ? to : [], frames: [] };
      message.hops.push(last);
      hops.set(event, last);
      lastOf.set(event.from, last);
      if (!broadcast) exchanges.claim(last);
      whereabouts.update(last);
    } else if (event.type === "receive") {
      const hop = lastOf.get(event.from);
      if (!hop) continue;
      whereabouts.leave(hop);
      hop.receivers = [event.node];
      whereabouts.update(hop);
    } else if (event.type === "drop" && last && isMissed(last) && last.send.kind === event.kind) {
      whereabouts.leave(last);
    } else if (
      event.type === "carry" &&
      event.news !== "cleared" &&
      last &&
      isResult(event, last)
    ) {
      last.carry ??= event;
      const { kind, origin, provider = origin } = last.message;
      if (kind === "data") providers.set(event.node, provider);
    }
  }
  return hops;
}

const isResult = ({ node, time }: Of<"carry">, { send, receivers }: Hop) =>
  time === send.time && receivers.includes(node);

/** Which messages are at which node, after how many hops. The trace does not number them. */
class Whereabouts {
  private readonly waiting = new Map<string, Message[]>();

  /** The message that a hop takes on, or a new one. */
  find({ kind, from, hop, broadcast }: Of<"send">): Message {
    const here = this.at(kind, from, hop - 1);
    return (broadcast ? here.at(-1) : here.shift()) ?? { kind, origin: from, hops: [] };
  }

  /** A unicast that has not been received is still with its sender. */
  update(hop: Hop) {
    const { kind, from, hop: made } = hop.send;
    if (isMissed(hop)) this.at(kind, from, made - 1).unshift(hop.message);
    for (const node of hop.receivers) this.at(kind, node, made).push(hop.message);
  }

  leave({ send, message }: Hop) {
    const here = this.at(send.kind, send.from, send.hop - 1);
    if (here[0] === message) here.shift();
  }

  private at(kind: MessageKind, node: number, hops: number): Message[] {
    const key = `${kind} ${node} ${hops}`;
    const here = this.waiting.get(key) ?? [];
    this.waiting.set(key, here);
    return here;
  }
}

/** Gives frames to hops. They come before their hop's send, but for the last ACK and its repeats. */
class Exchanges {
  private readonly early = new Map<string, Of<"frame">[]>();
  private readonly unacknowledged = new Map<string, Hop>();

  note(event: Of<"frame">) {
    const { kind, frame, from, to, received } = event;
    const link = frame === "cts" || frame === "ack" ? [kind, to, from] : [kind, from, to];
    const key = link.join();
    const hop = this.unacknowledged.get(key);
    if (!hop || isMissed(hop)) {
      this.early.set(key, [...(this.early.get(key) ?? []), event]);
      return;
    }
    hop.frames.push(event);
    if (frame === "ack" && received) this.unacknowledged.delete(key);
  }

  claim(hop: Hop) {
    const key = [hop.send.kind, hop.send.from, hop.send.to[0]].join();
    hop.frames = this.early.get(key) ?? [];
    this.early.delete(key);
    this.unacknowledged.set(key, hop);
  }
}
