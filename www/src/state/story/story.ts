// Turns one request's trace into steps that can be read and drawn.

import type { CopyNews, MessageKind, Picture, TraceEvent } from "../../../pkg/core";
import { descriptionOf } from "../description";
import { brief, count, energy, seconds } from "../format";
import { schemesOf } from "../scenario";
import { place } from "../store";
import { discoveryText, episodesOf } from "./discovery";
import { exchangeOf, exchangeText, LOSSES, newsText } from "./freshness";
import { CAUSES, capital, type Ending, listOf, MESSAGES, nameOf } from "./words";

type Of<Type> = Extract<TraceEvent, { type: Type }>;

/** One hop. Hops with the same `turn`, counted from 0, are drawn together. */
export interface Hop {
  from: number;
  to: number;
  turn: number;
}

export interface Step {
  kind: MessageKind | "ask" | "drop" | "keep" | "copy" | "note" | "end";
  text: string;
  hops: Hop[];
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
  /** When the request ended. */
  end: number;
  ending: Ending;
  /** The ending in a few words. */
  summary: string;
  /** What its messages cost, in microjoules. */
  energy: number;
  steps: Step[];
}

export const isSameStory = (one: StoryAddress, other?: StoryAddress) =>
  one.scheme === other?.scheme && one.request === other.request;

const MOST_NOTES = 30;

type Namer = (node: number) => string;

const at = (kind: Step["kind"], text: string, ...nodes: number[]): Step => ({
  kind,
  text,
  nodes,
  hops: [],
  turns: 0,
});

/** `events` run from a request's asking to its end, in the network of `picture`. */
export function storyOf(events: TraceEvent[], scheme: number, picture?: Picture): Story {
  const name = (node: number) => nameOf(node, picture);
  const all = <Type extends TraceEvent["type"]>(type: Type) =>
    events.filter((event): event is Of<Type> => event.type === type);
  const [end] = [...all("served"), ...all("failed")];
  if (!end) throw new Error("a story must end");
  const { node, item, request } = end;
  const from = Math.max(0, Math.ceil((events[0]?.time ?? 0) * 1000 - 1e-3) - 1) / 1000;
  const ending = endingOf(end);
  const sends = all("send");
  const exchange = exchangeOf(sends);
  const fetching = sends.filter((send) => !exchange.some((message) => message.includes(send)));
  const notes = all("note").slice(0, MOST_NOTES);
  /** What a script has printed before `event`, and has not been told yet. */
  const notesBefore = (event?: TraceEvent) => {
    const due = notes.filter((it) => !event || events.indexOf(it) < events.indexOf(event));
    return notes
      .splice(0, due.length)
      .map((it) => at("note", `${capital(name(it.node))} prints: ${it.text}`, it.node));
  };
  const messages = episodesOf(fetching).flatMap((episode) => [
    ...notesBefore(episode[0]),
    messageStep(episode, name),
  ]);
  const copySteps = (wanted: (news: CopyNews) => boolean) =>
    all("copy")
      .filter(({ news }) => wanted(news))
      .map(({ news, age }) => at("copy", newsText(news, age, exchange.length > 0), node))
      .filter(({ text }) => text);
  const hasOwn = ending === "local" || (events[1]?.type === "copy" && events[1].news === "held");
  const found = hasOwn ? "finds it in its own cache" : "does not have it";
  const scenario = schemesOf(place.value).scenarios[scheme];
  const { values, applying } = descriptionOf(scenario ?? place.value.scenario);
  const { gamma } = values;
  const hopLimit = applying.includes("hop_limit") ? values.hop_limit : undefined;

  const steps = [
    at("ask", `${capital(name(node))} wants item ${item}, and ${found}.`, node),
    ...copySteps((news) => LOSSES.includes(news)),
    ...messages.filter(({ kind }) => kind !== "route-error"),
    ...copySteps((news) => news === "held"),
    ...exchange.map((message, turn) => ({
      ...messageStep(message, name),
      text: exchangeText(message, turn, name),
    })),
    ...dropSteps(all("drop"), name),
    ...messages.filter(({ kind }) => kind === "route-error"),
    ...notesBefore(),
    ...all("cache").map((event) => at("keep", keeping(event, name, gamma), event.node)),
    ...copySteps((news) => news !== "held" && !LOSSES.includes(news)),
    at("end", `${verdict(end, name, hopLimit)} ${bill(sends)}`, node),
  ];
  const summary =
    end.type === "failed"
      ? CAUSES[end.cause].label
      : ending === "local"
        ? "Own cache"
        : `${ending === "source" ? "Source" : "Cache"}, ${count(end.hops, "hop")}`;
  const asked = { scheme, request, from, node, asker: capital(name(node)), item };
  const isStale = all("copy").some(({ news }) => news === "stale");
  return {
    ...asked,
    end: end.time,
    ending,
    summary: isStale ? `${summary}, stale` : summary,
    energy: spentOn(sends),
    steps,
  };
}

function endingOf(end: Of<"served" | "failed">): Ending {
  if (end.type === "failed") return "failed";
  return end.outcome === "local" || end.outcome === "source" ? end.outcome : "cache";
}

function messageStep(sends: Of<"send">[], name: Namer): Step {
  const kind = sends[0]?.kind ?? "request";
  const spreads =
    kind === "ack" || kind === "route-reply" || sends.some(({ broadcast }) => broadcast);
  // A frame that is sent again is still one hop.
  const distinct = sends.filter(
    (send, index) => send.from !== sends[index - 1]?.from || send.to[0] !== sends[index - 1]?.to[0],
  );
  const hops = distinct.flatMap(({ from, to, hop }, index) =>
    to.map((next) => ({ from, to: next, turn: spreads ? hop - 1 : index })),
  );
  const turns = hops.reduce((most, { turn }) => Math.max(most, turn + 1), 1);
  const senders = [...new Set(sends.filter(({ hop }) => hop === 1).map(({ from }) => from))];
  const origin = sends[0]?.from ?? 0;
  const first = capital(name(origin));
  const last = hops.at(-1)?.to ?? origin;
  const way = `${count(hops.length, "hop")} to ${name(last)}`;
  const reach =
    hops.length === 0
      ? "reaches nobody"
      : `reaches ${count(hops.length, "node")}${turns > 1 ? `, up to ${turns} hops away` : " next to it"}`;

  const step = (text: string, nodes: number[]) => ({ kind, text, hops, turns, nodes });
  const discovery = discoveryText(sends, senders.map(name), reach);
  if (discovery) return step(discovery, senders);
  if (kind === "search") return step(`It asks who has the item. The search ${reach}.`, [origin]);
  if (kind === "ack") {
    const verb = senders.length === 1 ? "answers" : "answer";
    return step(`${capital(listOf(senders.map(name)))} ${verb}.`, senders);
  }
  if (spreads) return step(`${first} broadcasts its ${MESSAGES[kind]}, which ${reach}.`, [origin]);
  if (kind === "confirm")
    return step(`It takes the first answer, and confirms over ${way}.`, [last]);
  if (kind === "data") return step(`${first} sends the item, which travels ${way}.`, [origin]);
  return step(`The ${MESSAGES[kind]} travels ${way}.`, [last]);
}

function dropSteps(drops: Of<"drop">[], name: Namer): Step[] {
  const last = drops.at(-1);
  if (!last) return [];
  const where = `lost at ${name(last.node)}, because ${CAUSES[last.cause].reason}`;
  const text =
    drops.length === 1
      ? `The ${MESSAGES[last.kind]} is ${where}.`
      : `${drops.length} messages are lost. The last, the ${MESSAGES[last.kind]}, is ${where}.`;
  return [at("drop", text, ...drops.map(({ node }) => node))];
}

function keeping({ node, hops, decision, evicted }: Of<"cache">, name: Namer, gamma?: string) {
  const who = capital(name(node));
  const victims = listOf(evicted.map((item) => `item ${item}`));
  const refusals = {
    "too-near": `it came only ${count(hops, "hop")}, fewer than Γ = ${gamma}, so a copy is already near`,
    "too-big": "it is larger than the whole cache",
    refused: "the policy’s admission rule turns it down",
    unplanned: "it holds only the items that it chose at the last relocation",
    "no-cache": "it has no cache",
  };
  if (decision !== "stored") return `${who} keeps no copy: ${refusals[decision]}.`;
  const room = victims
    ? `To make room it evicts ${victims}, which its policy values least`
    : "It has room";
  return `${who} keeps a copy of the item, which came ${count(hops, "hop")}. ${room}.`;
}

function verdict(end: Of<"served" | "failed">, name: Namer, hopLimit?: string) {
  if (end.type === "failed") {
    const limit =
      end.cause === "hop-limit" && hopLimit
        ? ` The limit is ${count(Number(hopLimit), "hop")}.`
        : "";
    return `The request fails: ${CAUSES[end.cause].reason}.${limit}`;
  }
  if (end.latency_ms === 0) return "The request is served at once.";
  const by = end.outcome === "local" ? "from its own cache" : `by ${name(end.provider)}`;
  const taken =
    end.latency_ms < 1000 ? `${brief(end.latency_ms)} ms` : seconds(end.latency_ms / 1000);
  return `The request is served ${by} in ${taken}.`;
}

const spentOn = (sends: Of<"send">[]) => sends.reduce((sum, send) => sum + send.energy_uj, 0);

function bill(sends: Of<"send">[]) {
  if (sends.length === 0) return "Nothing was sent, so it cost no energy.";
  return `It cost ${count(sends.length, "transmission")} and ${energy(spentOn(sends))}.`;
}
