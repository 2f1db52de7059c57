// The part of a story in which nodes carry a request, or its item, to a later contact.

import type { TraceEvent } from "../../../pkg/core";
import { count, span } from "../format";
import { eventsOf, type Hop, isMissed, type Of } from "./hops";
import { listOf, MESSAGES, type Namer } from "./words";

const thingOf = (isItem: boolean) => (isItem ? "item" : "request");

/** The nodes that carry the request, or the item, once `events` have happened. */
export function carriersAfter(events: TraceEvent[], isItem: boolean): number[] {
  const carriers = new Set<number>();
  for (const { node, is_item, news } of eventsOf(events, "carry")) {
    if (is_item === isItem) carriers[news === "taken" ? "add" : "delete"](node);
  }
  return [...carriers];
}

export const takesItem = (event?: TraceEvent): event is Of<"carry"> =>
  event?.type === "carry" && event.is_item && event.news === "taken";

/** Whether a hop brings the request to a node that then has the item to send back. */
export const findsHolder = ({ send, carry }: Hop) => send.kind === "request" && takesItem(carry);

/** Whether a hop is the asker's own question to a node that it has met, which is not to carry it. */
export const asksDirectly = ({ send, receivers, carry }: Hop, asker: number | undefined) =>
  send.kind === "request" && send.from === asker && receivers.length > 0 && !carry;

/** The nodes through which the request or the item came to `node`, from the first one on. */
export function wayTo(node: number, isItem: boolean, events: TraceEvent[]): number[] {
  const kind = isItem ? "data" : "request";
  // What a node is given after it has taken one copy is not what it passes on.
  const taken = events.findLastIndex(
    (it) =>
      it.type === "carry" && it.node === node && it.news === "taken" && (it.is_item || !isItem),
  );
  const receipt = eventsOf(taken < 0 ? events : events.slice(0, taken), "receive").findLast(
    (it) => it.node === node && it.kind === kind,
  );
  if (!receipt) return [node];
  return [...wayTo(receipt.from, isItem, events.slice(0, events.indexOf(receipt))), node];
}

/** The words for hops between nodes that meet. `past` ends with `events`. */
export function carryText(events: TraceEvent[], hops: Hop[], past: TraceEvent[], name: Namer) {
  const [first] = events;
  const [hop] = hops;
  const opening =
    first?.type === "carry" ? ownText(first, name) : hop ? handoverText(hop, past, name) : "";
  const told = first?.type === "carry" ? first : hop?.carry;
  const others = eventsOf(events, "carry").filter((it) => it !== told);
  const dropping = others.filter(({ news }) => news === "dropped").map(({ node }) => name(node));
  const caching = eventsOf(events, "cache").filter(({ decision }) => decision === "stored");
  const keepers = caching.map(({ node }) => name(node));
  return [
    opening,
    spreadText(others, first?.time ?? 0, past, name),
    keepers.length > 0 ? `the item goes into the cache of ${listOf(keepers)}.` : "",
    dropping.length > 0 ? `for lack of room, it is dropped by ${listOf(dropping)}.` : "",
  ];
}

/** What a carrier does without being handed anything. */
function ownText({ node, is_item, news }: Of<"carry">, name: Namer) {
  if (news === "dropped") return `${name(node)} drops the ${thingOf(is_item)} for lack of room.`;
  return is_item
    ? `${name(node)} now has the item, and will carry it back.`
    : `${name(node)} will carry the request.`;
}

function handoverText(hop: Hop, past: TraceEvent[], name: Namer) {
  const { send, carry } = hop;
  const [from, to, thing] = [name(send.from), listOf(send.to.map(name)), MESSAGES[send.kind]];
  if (isMissed(hop)) return `${from} tries to hand the ${thing} to ${to}, but it does not arrive.`;
  if (findsHolder(hop)) return `${from} brings the request to ${to}, which has the item.`;
  const asker = eventsOf(past, "ask")[0]?.node;
  if (asksDirectly(hop, asker)) return `${from} is in reach of ${to}, and asks it for the item.`;
  if (send.to[0] === asker) return `${from} gives the ${thing} to ${to}.`;
  const fate = { taken: ", which will carry it", dropped: ", which has no room", cleared: "" };
  return `${from} hands the ${thing} to ${to}${carry ? fate[carry.news] : ""}.`;
}

function spreadText(news: Of<"carry">[], start: number, past: TraceEvent[], name: Namer) {
  const taken = news.filter((it) => it.news === "taken");
  const parts = [true, false].flatMap((isItem) => {
    const takers = taken.filter((it) => it.is_item === isItem).map(({ node }) => name(node));
    if (takers.length === 0) return [];
    const who = takers.length > 3 ? count(takers.length, "more node") : listOf(takers);
    const all = carriersAfter(past, isItem).length;
    const total = all > takers.length + 1 ? ` (${all} now carry it)` : "";
    return [`${who} take${takers.length > 1 ? "" : "s"} the ${thingOf(isItem)}${total}`];
  });
  const length = (taken.at(-1)?.time ?? start) - start;
  const when = length < 1 ? "then" : `over the next ${span(length)},`;
  return parts.length > 0 ? `${when} ${parts.join(", and ")}.` : "";
}

/** Who brought the item, or how far the request had got. Nothing if nobody carried either. */
export function journeyText(end: Of<"served" | "failed">, past: TraceEvent[], name: Namer) {
  if (eventsOf(past, "carry").length === 0) return "";
  if (end.type === "served") {
    const between = wayTo(end.node, true, past).slice(1, -1);
    return between.length > 0 ? `The item was carried by ${listOf(between.map(name))}.` : "";
  }
  const isItem = past.some(takesItem);
  const left = carriersAfter(past, isItem).map(name);
  return left.length > 0 ? `The ${thingOf(isItem)} was still with ${listOf(left)}.` : "";
}
