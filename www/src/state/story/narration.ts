// The words for a step, from its passage and the hops that came before it.

import type { MessageKind, TraceEvent } from "../../../pkg/core";
import { count, energy, span } from "../format";
import { carryText, journeyText } from "./carriers";
import { exchangeText, newsText } from "./freshness";
import { eventsOf, type Hop, isAnswer, isMissed, type Of } from "./hops";
import { LONG, latestHops, type Passage } from "./passages";
import { CAUSES, capital, listOf, MESSAGES, type Namer } from "./words";

/** What the words need to know beside the trace. */
export interface Setting {
  name: Namer;
  gamma?: string | undefined;
  hopLimit?: string | undefined;
}

/** Seconds of waiting in vain that are worth telling. */
const NOTICEABLE = 0.01;

const distinct = <T>(values: T[]) => [...new Set(values)];

/** What a passage's words may draw on. */
export interface Past {
  /** The hops before the passage. */
  earlier: Hop[];
  /** The events up to its end. */
  events: TraceEvent[];
  /** Whether the asker had a copy to use. */
  hasOwn: boolean;
}

export function narrate(passage: Passage, past: Past, setting: Setting) {
  const { subject, events, hops, pause } = passage;
  const { earlier } = past;
  const { name } = setting;
  const first = subject === "end" ? events.at(-1) : events[0];
  const inVain = first?.type === "failed" || (hops[0] && isRepeat(hops[0], earlier));
  const when = pause >= (inVain ? NOTICEABLE : LONG) ? `after ${span(pause)}, ` : "";
  const lead = () => {
    if (subject === "carry") return carryText(events, hops, past.events, name);
    if (subject === "retry") return retryText(passage, name);
    return [hops.length > 0 ? hopsText(passage, earlier, name) : eventText(first, past, setting)];
  };
  const sentences = [
    ...lead(),
    ...lossTexts(passage, name),
    asideText(passage),
    deathText(events, name),
  ];
  return sentences
    .filter(Boolean)
    .map((sentence, index) => capital(index === 0 ? when + sentence : sentence))
    .join(" ");
}

function eventText(event: TraceEvent | undefined, { earlier, events, hasOwn }: Past, it: Setting) {
  switch (event?.type) {
    case "ask":
      return `${it.name(event.node)} wants item ${event.item}, and ${hasOwn ? "finds it in its own cache" : "does not have it"}.`;
    case "note":
      return `${it.name(event.node)} prints: ${event.text}`;
    case "copy":
      return newsText(event.news, event.age);
    case "cache":
      return keeping(event, it);
    case "served":
    case "failed":
      return [verdict(event, earlier, it), journeyText(event, events, it.name), bill(earlier)]
        .filter(Boolean)
        .join(" ");
    default:
      return "";
  }
}

function retryText(passage: Passage, name: Namer): string[] {
  const [first, ...more] = eventsOf(passage.events, "retry") as [Of<"retry">, ...Of<"retry">[]];
  const length = span(passage.time - first.time);
  const again =
    more.length > 0 ? `, and ${count(more.length, "more time")} in the next ${length}` : "";
  const hops = latestHops(passage);
  const heard = (kind: MessageKind) =>
    hops.filter(({ send }) => send.kind === kind).flatMap(({ receivers }) => receivers);
  const [searched, head] = [distinct(heard("search")).length, heard("request").at(-1)];
  const reach =
    head !== undefined
      ? `the request gets to ${name(head)}.`
      : searched > 0
        ? `the search reaches ${count(searched, "node")}.`
        : "";
  return [
    `${name(first.node)} still lacks the item, so it asks again${again}.`,
    reach && (more.length > 0 ? `the last time, ${reach}` : reach),
  ];
}

/** Whether a hop begins a message of a kind that its sender has sent before. */
function isRepeat({ message }: Hop, earlier: Hop[]) {
  const isOwn = (hop: Hop) => hop.message === message;
  const isLike = ({ message: { kind, origin } }: Hop) =>
    kind === message.kind && origin === message.origin;
  return !earlier.some(isOwn) && earlier.some(isLike);
}

/** Whether `node` has flooded a `question`, and has had no answer since it last did. */
function isUnanswered(node: number, question: MessageKind, earlier: Hop[]) {
  const answer = question === "route-request" ? "route-reply" : "ack";
  const asked = earlier.findLastIndex(
    ({ send }) => send.kind === question && send.from === node && send.hop === 1,
  );
  const answers = ({ send, receivers }: Hop) => send.kind === answer && receivers.includes(node);
  return asked >= 0 && !earlier.slice(asked).some(answers);
}

function hopsText({ subject, hops, pause }: Passage, earlier: Hop[], name: Namer): string {
  const [first] = hops as [Hop];
  const { kind } = first.send;
  if (subject === "drop") return missText(hops, name);
  const origins = distinct(hops.map(({ message }) => message.origin));
  const who = listOf(origins.map(name));
  const s = origins.length === 1;
  if (isAnswer(kind)) {
    const verb = kind === "ack" ? (s ? "answers" : "answer") : s ? "replies" : "reply";
    return `${who} ${verb}${kind === "ack" ? "" : " with a route"}.`;
  }
  if (first.send.broadcast) return floodText(hops, earlier, who, s);
  const messages = distinct(hops.map(({ message }) => message));
  if (messages.length > 1) {
    const reached = distinct(hops.flatMap(({ receivers }) => receivers)).map(name);
    const where = reached.length > 0 ? listOf(reached) : "nobody yet";
    return `${who} ${s ? "sends" : "send"} the ${MESSAGES[kind]}, which reaches ${where}.`;
  }
  const [met] = first.receivers;
  if (
    kind === "request" &&
    pause >= LONG &&
    earlier.length === 0 &&
    hops.length === 1 &&
    met !== undefined
  ) {
    return `${who} is in reach of ${name(met)}, and asks it for the item.`;
  }
  return unicastText(hops, earlier, name);
}

function floodText(hops: Hop[], earlier: Hop[], who: string, alone: boolean): string {
  const [first] = hops as [Hop];
  const { kind, origin } = first.message;
  const reached = distinct(hops.flatMap(({ receivers }) => receivers)).length;
  const far = hops.reduce((most, it) => Math.max(most, it.receivers.length && it.send.hop), 0);
  const reach =
    reached === 0
      ? "reaches nobody"
      : `reaches ${count(reached, "node")}${far > 1 ? `, up to ${far} hops away` : alone ? " next to it" : ""}`;
  const inVain = alone && isRepeat(first, earlier) && isUnanswered(origin, kind, earlier);
  if (first.message.hops[0] !== first) return `the ${MESSAGES[kind]} spreads on, and ${reach}.`;
  if (kind === "route-request") {
    if (inVain) return `no reply has come, so ${who} floods another route request, which ${reach}.`;
    return alone
      ? `${who} needs a route, so it holds the message and floods a route request, which ${reach}.`
      : `${who} need routes, so each floods a route request. That ${reach}.`;
  }
  if (kind === "route-error") {
    return `${who} ${alone ? "reports" : "report"} the route as broken, which ${reach}.`;
  }
  if (kind === "search" && alone) {
    const asker = earlier.length === 0 || inVain ? "it" : who;
    const asking = inVain
      ? "nobody has answered, so it asks again"
      : `${asker} asks who has the item`;
    return `${asking}. The search ${reach}.`;
  }
  return `${who} ${alone ? "broadcasts its" : "broadcast their"} ${MESSAGES[kind]}, which ${reach}.`;
}

function unicastText(hops: Hop[], earlier: Hop[], name: Namer): string {
  const [first] = hops as [Hop];
  const { kind, origin } = first.message;
  const made = hops.filter((hop) => !isMissed(hop));
  const head = made.at(-1)?.receivers[0];
  if (head === undefined) return missText(hops, name);
  const repeats = hops.reduce((sum, hop) => sum + triesOf(hop), -made.length);
  const way = `${count(made.length, "hop")} to ${name(head)}${repeats > 0 ? `, with ${count(repeats, "retry", "retries")}` : ""}`;
  if (first.send.hop > 1)
    return `the ${MESSAGES[kind]} travels on from ${name(first.send.from)}, ${way}.`;
  const exchange = exchangeText(hops, earlier, way, name);
  if (exchange) return exchange;
  if (isRepeat(first, earlier))
    return `${name(origin)} sends the ${MESSAGES[kind]} again. It travels ${way}.`;
  if (kind === "confirm") return `it takes the first answer, and confirms over ${way}.`;
  if (kind === "data") return `${name(origin)} sends the item, which travels ${way}.`;
  return `the ${MESSAGES[kind]} travels ${way}.`;
}

/** How often a hop was tried until it arrived or was given up. */
function triesOf({ frames, send }: Hop): number {
  const opening = frames[0]?.frame;
  const until = frames.filter(({ time }) => time <= send.time);
  const opened = until.filter(({ frame }) => frame === opening).length;
  // Each fragment of a long message opens an exchange of its own.
  const fragments = until.filter(({ frame, received }) => frame === "ack" && received).length;
  return Math.max(1, opened - fragments);
}

function missText(hops: Hop[], name: Namer): string {
  const { kind, from } = (hops[0] as Hop).send;
  const tries = hops.reduce((sum, hop) => sum + triesOf(hop), 0);
  const meant = listOf(distinct(hops.flatMap(({ send }) => send.to)).map(name));
  return `${name(from)} tries${tries > 1 ? ` ${tries} times` : ""} to send the ${MESSAGES[kind]} to ${meant}, but it does not arrive.`;
}

function lossTexts({ subject, events, time }: Passage, name: Namer): string[] {
  const drops = eventsOf(events, "drop");
  const latest = subject === "retry" ? drops.find((it) => it.time >= time) : undefined;
  const first = latest ?? drops[0];
  if (!first) return [];
  const what = MESSAGES[first.kind];
  const one = isAnswer(first.kind) ? `one ${what}` : `the ${what}`;
  const why =
    first.cause === "selfish"
      ? "which is selfish and passes nothing on"
      : `because ${CAUSES[first.cause].reason}`;
  const when = subject === "retry" && !latest ? "on an earlier try, " : "";
  const text = `${when}${one} is lost at ${name(first.node)}, ${why}.`;
  const more = drops.length - 1;
  return [text, more > 0 ? `${count(more, "more message is", "more messages are")} lost.` : ""];
}

function asideText({ asides }: Passage): string {
  const flooded = asides.filter(({ send, receivers }) => send.broadcast && receivers.length > 0);
  const answers = asides.filter(
    (hop) => !hop.send.broadcast && !hop.carry && hop.message.hops[0] === hop,
  );
  const spreading = distinct(flooded.map(({ send }) => send.kind)).map((kind) => {
    const reached = flooded.flatMap((hop) => (hop.send.kind === kind ? hop.receivers : []));
    return `the ${MESSAGES[kind]} reaches ${count(distinct(reached).length, "more node")}`;
  });
  const answering =
    answers.length > 0 ? [count(answers.length, "more node answers", "more nodes answer")] : [];
  const parts = [...spreading, ...answering];
  return parts.length > 0 ? `meanwhile ${listOf(parts)}.` : "";
}

function deathText(events: TraceEvent[], name: Namer): string {
  const dead = eventsOf(events, "death").map(({ node }) => name(node));
  return dead.length > 0
    ? `${listOf(dead)} ${dead.length > 1 ? "run" : "runs"} out of charge.`
    : "";
}

function keeping({ node, hops, decision, evicted }: Of<"cache">, { name, gamma }: Setting) {
  const victims = listOf(evicted.map((item) => `item ${item}`));
  const refusals = {
    "too-near": `it came only ${count(hops, "hop")}, fewer than Γ = ${gamma}, so a copy is already near`,
    "too-big": "it is larger than the whole cache",
    refused: "the policy’s admission rule turns it down",
    unplanned: "it holds only the items that it chose at the last relocation",
    "no-cache": "it has no cache",
  };
  if (decision !== "stored") return `${name(node)} keeps no copy: ${refusals[decision]}.`;
  const room = victims
    ? `To make room it evicts ${victims}, which its policy values least`
    : "It has room";
  return `${name(node)} keeps a copy of the item, which came ${count(hops, "hop")}. ${room}.`;
}

function verdict(end: Of<"served" | "failed">, earlier: Hop[], { name, hopLimit }: Setting) {
  if (end.type === "failed") {
    const seeker = earlier.findLast(({ send }) => send.kind === "route-request")?.message.origin;
    const waits = seeker !== undefined && isUnanswered(seeker, "route-request", earlier);
    const limit =
      end.cause === "hop-limit" && hopLimit
        ? ` The limit is ${count(Number(hopLimit), "hop")}.`
        : "";
    const lead = waits ? `${name(seeker)} has had no reply to its route request. The` : "the";
    return `${lead} request fails: ${CAUSES[end.cause].reason}.${limit}`;
  }
  if (end.latency_ms === 0) return "the request is served at once.";
  const by = end.outcome === "local" ? "from its own cache" : `by ${name(end.provider)}`;
  return `the request is served ${by} in ${span(end.latency_ms / 1000)}.`;
}

export const spentOn = (hops: Hop[]) => hops.reduce((sum, { send }) => sum + send.energy_uj, 0);

function bill(hops: Hop[]) {
  if (hops.length === 0) return "Nothing was sent, so it cost no energy.";
  return `It cost ${count(hops.length, "transmission")} and ${energy(spentOn(hops))}.`;
}
