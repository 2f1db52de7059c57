// Turns one request's trace into steps that can be read and drawn.

import type { Ending, Picture, Sieve, TraceEvent } from "../../../pkg/core";
import { count } from "../format";
import { carriersAfter, takesItem } from "./carriers";
import { LOSSES } from "./freshness";
import { eventsOf, type Hop, isAnswer, isMissed, type Message, type Of } from "./hops";
import { narrate, type Setting, spentOn } from "./narration";
import { latestHops, type Passage, passagesOf } from "./passages";
import { CAUSES, capital, roleOf } from "./words";

/** How a message is drawn. The item takes the colour of where it comes from. */
export type Tone = "search" | "answer" | "route" | "cache" | "source";

/** A hop to one node. Lines with the same `turn`, counted from 0, are drawn together. */
export interface Line {
  from: number;
  to: number;
  turn: number;
  tone: Tone;
  arrives: boolean;
}

export interface Step extends Passage {
  text: string;
  lines: Line[];
  turns: number;
  /** The nodes to mark. */
  nodes: number[];
}

/** What it takes to find a request again. */
export interface StoryAddress {
  scheme: number;
  /** The request's number in the run. */
  request: number;
  /** The last whole millisecond before it was made, in seconds. */
  from: number;
}

export interface Story extends StoryAddress {
  node: number;
  /** Such as "Node 7". */
  asker: string;
  item: number;
  /** When the request was made. */
  start: number;
  ending: Ending;
  /** The ending in a few words. */
  summary: string;
  /** Whether it set off a search for a route. */
  searched: boolean;
  /** What its messages cost, in microjoules. */
  energy: number;
  steps: Step[];
}

export const isSameStory = (one: StoryAddress, other?: StoryAddress) =>
  one.scheme === other?.scheme && one.request === other.request;

export const passes = (story: Story, sieve: Sieve) =>
  (["node", "ending", "searched"] as const).every(
    (key) => (sieve[key] ?? story[key]) === story[key],
  );

/** The last whole millisecond before `time`. */
export const justBefore = (time: number) => Math.max(0, Math.ceil(time * 1000 - 1e-3) - 1) / 1000;

/** `events` run from a request's asking to its end, in the network of `picture`. */
export function storyOf(
  events: TraceEvent[],
  scheme: number,
  picture: Picture | undefined,
  values: Omit<Setting, "name"> = {},
): Story {
  const name = (node: number) => roleOf(node, picture);
  const [end] = [...eventsOf(events, "served"), ...eventsOf(events, "failed")];
  if (!end) throw new Error("a story must end");
  const { node, item, request } = end;
  const start = events[0]?.time ?? 0;
  const hasOwn = findsOwnCopy(events);
  let earlier: Hop[] = [];
  let past: TraceEvent[] = [];
  const steps = passagesOf(events).map((passage) => {
    past = past.concat(passage.events);
    const text = narrate(passage, { earlier, events: past, hasOwn }, { ...values, name });
    earlier = earlier.concat(passage.hops, passage.asides);
    const lines = linesOf(passage, picture);
    const turns = lines.reduce((most, { turn }) => Math.max(most, turn + 1), 0);
    return { ...passage, text, lines, turns, nodes: markedIn(passage, past) };
  });
  const isStale = eventsOf(events, "copy").some(({ news }) => news === "stale");
  return {
    ...{ scheme, request, from: justBefore(start), node, asker: capital(name(node)), item, start },
    ending: endingOf(end),
    summary: `${summaryOf(end)}${isStale ? ", stale" : ""}`,
    searched: earlier.some(({ send }) => send.kind === "route-request"),
    energy: spentOn(earlier),
    steps,
  };
}

/** The trace does not say so, but shows it by what the asker does at that very instant. */
function findsOwnCopy([ask, ...events]: TraceEvent[]): boolean {
  const next = events.find(({ type }) => type !== "note");
  if (next?.time !== ask?.time) return false;
  if (next?.type === "copy") return !LOSSES.includes(next.news);
  return next?.type === "served" && next.outcome === "local";
}

function endingOf(end: Of<"served" | "failed">): Ending {
  if (end.type === "failed") return "failed";
  return end.outcome === "local" || end.outcome === "source" ? end.outcome : "cache";
}

function summaryOf(end: Of<"served" | "failed">): string {
  if (end.type === "failed") return CAUSES[end.cause].label;
  if (end.outcome === "local") return "Own cache";
  return `${end.outcome === "source" ? "Source" : "Cache"}, ${count(end.hops, "hop")}`;
}

export function toneOf({ kind, origin, provider = origin }: Message, picture?: Picture): Tone {
  if (kind === "data") return provider < (picture?.nodes ?? 0) ? "cache" : "source";
  if (kind === "search" || kind === "request") return "search";
  return kind.startsWith("rout") ? "route" : "answer";
}

function linesOf(passage: Passage, picture?: Picture): Line[] {
  const firstHops = new Map<Message, number>();
  return [...latestHops(passage), ...passage.asides].flatMap((hop) => {
    const { send, message } = hop;
    if (!firstHops.has(message)) firstHops.set(message, send.hop);
    const turn = Math.max(0, send.hop - (firstHops.get(message) ?? 0));
    const [tone, arrives] = [toneOf(message, picture), !isMissed(hop)];
    return send.to.map((to) => ({ from: send.from, to, turn, tone, arrives }));
  });
}

function markedIn({ subject, hops, events }: Passage, past: TraceEvent[]): number[] {
  const [first] = hops;
  if (subject === "carry") {
    const meeting = first ? [first.send.from, ...first.send.to] : [];
    return [...new Set([...meeting, ...carriersAfter(past, past.some(takesItem))])];
  }
  if (!first || subject === "retry")
    return events.slice(0, 1).flatMap((event) => ("node" in event ? [event.node] : []));
  if (subject === "drop") return [first.send.from, ...first.send.to];
  if (first.send.broadcast || isAnswer(first.send.kind)) {
    return [...new Set(hops.map(({ message }) => message.origin))];
  }
  return [first.send.from, ...(hops.at(-1)?.receivers ?? [])];
}
