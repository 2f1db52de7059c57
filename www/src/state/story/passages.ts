// Cuts a request's trace into the passages that become its steps. Nothing changes places but the
// end, so a step that is made from its passage cannot tell of what comes later.

import type { MessageKind, TraceEvent } from "../../../pkg/core";
import { type Hop, hopsOf, isAnswer, isMissed, isNextPiece } from "./hops";
import { Meetings } from "./meetings";

/** Seconds after which the network may look different. */
export const LONG = 5;

export type Subject =
  MessageKind | "ask" | "retry" | "carry" | "drop" | "keep" | "copy" | "note" | "end";

export interface Passage {
  subject: Subject;
  /** The first is what it is about, but in the last passage the request's end is. */
  events: TraceEvent[];
  /** The hops that it is about. */
  hops: Hop[];
  /** The hops that floods and answers of earlier passages make meanwhile. */
  asides: Hop[];
  /** The seconds for which nothing had happened. */
  pause: number;
  /** When the network is to be shown: at its start, or at the last of many tries or meetings. */
  time: number;
}

const SUBJECTS: Partial<Record<TraceEvent["type"], Subject>> = {
  ask: "ask",
  retry: "retry",
  cache: "keep",
  copy: "copy",
  note: "note",
  served: "end",
  failed: "end",
};

/** What a try may consist of without getting anywhere. */
const IN_VAIN: Subject[] = [
  "retry",
  "search",
  "request",
  "drop",
  "route-request",
  "route-reply",
  "route-error",
];

/** A script's further lines get no step. */
const MOST_NOTES = 30;

export function passagesOf(trace: TraceEvent[]): Passage[] {
  const isEnd = ({ type }: TraceEvent) => SUBJECTS[type] === "end";
  // Caches decide at the instant of the end, some just after it.
  const events = [...trace.filter((event) => !isEnd(event)), ...trace.filter(isEnd)];
  const hops = hopsOf(events);
  const cutter = new Cutter();
  for (const event of events) cutter.add(event, hops.get(event));
  return cutter.passages;
}

/** A passage's hops, without those of earlier tries and of meetings that are long over. */
export function latestHops({ subject, hops, time }: Passage): Hop[] {
  if (subject === "retry") return hops.filter(({ send }) => send.time >= time);
  return subject === "carry" ? hops.filter(({ send }) => time - send.time < LONG) : hops;
}

class Cutter {
  readonly passages: Passage[] = [];
  private latest = Number.POSITIVE_INFINITY;
  /** The kinds of answer whose first would be news. */
  private readonly awaited = new Set<MessageKind>(["ack", "route-reply"]);
  /** Kinds that many nodes send at once, so that one loss among them is no step. */
  private readonly crowded = new Set<MessageKind>(this.awaited);
  private notes = 0;
  private readonly meetings = new Meetings();

  add(event: TraceEvent, hop: Hop | undefined) {
    const pause = Math.max(0, event.time - this.latest);
    const isCarried = this.meetings.concern(event, hop);
    if (endsWait(event, isCarried)) {
      this.latest = event.type === "ask" ? event.time : Math.max(this.latest, event.time);
    }
    const subject = isCarried
      ? this.subjectOfCarrying(event, hop, pause)
      : this.unlessRetrying(hop ? this.subjectOfHop(hop, pause) : this.subjectOf(event, pause));
    const { time } = event;
    if (subject) this.passages.push({ subject, events: [], hops: [], asides: [], pause, time });
    const passage = this.passages.at(-1);
    if (!passage) return;
    passage.events.push(event);
    if (hop) passage[subject || belongs(hop, passage) ? "hops" : "asides"].push(hop);
    const isLatest = passage.subject === "retry" ? event.type === "retry" : isCarried && hop;
    if (isLatest) passage.time = time;
  }

  private subjectOfCarrying(event: TraceEvent, hop: Hop | undefined, pause: number) {
    const isApart = this.passages.at(-1)?.subject !== "carry";
    return this.meetings.begins(event, hop, pause >= LONG, isApart) ? "carry" : undefined;
  }

  /** Tries that get no answer are one passage, however many they are. */
  private unlessRetrying(subject: Subject | undefined) {
    const isRetrying = this.passages.at(-1)?.subject === "retry";
    return isRetrying && subject && IN_VAIN.includes(subject) ? undefined : subject;
  }

  /** What the passage that `event` begins is about, if it begins one. */
  private subjectOf(event: TraceEvent, pause: number): Subject | undefined {
    if (event.type === "death") return pause >= LONG ? "drop" : undefined;
    if (event.type === "note" && ++this.notes > MOST_NOTES) return undefined;
    if (event.type === "copy" && this.isSaid(event.news)) return undefined;
    if (event.type !== "drop") return SUBJECTS[event.type];
    const goesOn = this.crowded.has(event.kind) || this.passages.at(-1)?.subject === "drop";
    return goesOn && pause < LONG ? undefined : "drop";
  }

  /** Whether the step of a source's answer says it all. */
  private isSaid(news: string) {
    const asked = this.passages.some(({ subject }) => subject === "validation");
    return news === "replaced" || (news === "confirmed" && asked);
  }

  private subjectOfHop(hop: Hop, pause: number): Subject | undefined {
    const { kind, broadcast } = hop.send;
    const current = this.passages.at(-1);
    const begins = hop.message.hops[0] === hop;
    if (broadcast) this.crowded.add(kind);
    else if (!isAnswer(kind)) this.crowded.delete(kind);
    if (begins && (broadcast || kind === "request")) {
      this.awaited.add(kind === "route-request" ? "route-reply" : "ack");
    }
    if (isAnswer(kind)) return this.awaited.delete(kind) || pause >= LONG ? kind : undefined;
    const subject = failsForGood(hop) ? "drop" : kind;
    if (pause >= LONG) return subject;
    if (broadcast && !begins) return undefined;
    if (current?.subject !== subject || !belongs(hop, current)) return subject;
    if (isNextPiece(hop, current.hops.at(-1))) return undefined;
    // What is sent again, or in reply, is a step of its own.
    const { origin } = hop.message;
    const follows = ({ message, receivers }: Hop) =>
      message.origin === origin || (!broadcast && receivers.includes(origin));
    return begins && current.hops.some(follows) ? subject : undefined;
  }
}

/** A frame is part of its hop. Nor does a death elsewhere end a wait, or what carriers do unasked. */
function endsWait(event: TraceEvent, isCarried: boolean): boolean {
  if (event.type === "carry") return event.news !== "cleared";
  return event.type !== "frame" && event.type !== "death" && !(isCarried && event.type === "retry");
}

/** Whether a hop is lost, and is not simply sent again until it arrives. */
function failsForGood(hop: Hop): boolean {
  if (!isMissed(hop)) return false;
  const { hops } = hop.message;
  const next = hops[hops.indexOf(hop) + 1];
  const isRepeat = next?.send.to[0] === hop.send.to[0];
  return !next || !isRepeat || next.send.time - hop.send.time >= LONG || failsForGood(next);
}

function belongs(hop: Hop, { subject, hops }: Passage): boolean {
  if (subject === "retry" || subject === "carry") return true;
  if (subject === "drop") return hop.message === hops[0]?.message;
  if (subject !== hop.send.kind) return false;
  // An earlier search may still be spreading.
  const { message, send } = hop;
  return !send.broadcast || message.hops[0] === hop || hops.some((it) => it.message === message);
}
