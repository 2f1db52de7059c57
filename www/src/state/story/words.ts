// The plain words for the engine's outcomes, causes and messages.

import type { Ending, Failure, MessageKind, Picture } from "../../../pkg/core";

export type Namer = (node: number) => string;

export const ENDINGS: Record<Ending, string> = {
  local: "Own cache",
  cache: "Another cache",
  source: "Source",
  failed: "Failed",
};

export const CAUSES: Record<Failure, { label: string; reason: string }> = {
  partition: { label: "Partition", reason: "no path led to a source or a copy" },
  "hop-limit": { label: "Hop limit", reason: "nobody within the hop limit had the item" },
  stale: { label: "Stale route", reason: "the route was missing or out of date" },
  collision: { label: "Collision", reason: "frames collided on the air" },
  loss: { label: "Fading or noise", reason: "frames faded or were drowned by noise" },
  selfish: { label: "Selfish node", reason: "a selfish node would not pass it on" },
  queue: { label: "Full queue", reason: "a queue was full" },
  late: { label: "Late", reason: "the item did not come in time" },
  dead: { label: "Dead node", reason: "a node that it needed was drained or switched off" },
  overlooked: {
    label: "Copy overlooked",
    reason: "a copy could be reached, but the protocol did not look there",
  },
  unconfirmed: {
    label: "Unconfirmed",
    reason: "a copy was at hand, but no source confirmed it in time",
  },
};

export const MESSAGES: Record<MessageKind, string> = {
  search: "search",
  ack: "answer",
  confirm: "confirmation",
  request: "request",
  data: "item",
  index: "index update",
  "replica-request": "request for a replica",
  replica: "replica",
  routing: "routing message",
  validation: "message about the copy",
  report: "invalidation report",
  beacon: "beacon",
  "route-request": "route request",
  "route-reply": "route reply",
  "route-error": "route error",
};

/** A node's name where it has one, and else its id. */
export const labelOf = (node: number, picture?: Picture) =>
  picture?.labels[node]?.name ?? `${node}`;

/** Such as "node 7", "node B" and "source 200". A name that is a word stands alone. */
export function nameOf(node: number, picture?: Picture): string {
  const label = labelOf(node, picture);
  if (/\p{L}{3}/u.test(label)) return label;
  return `${node < (picture?.nodes ?? 0) ? "node" : "source"} ${label}`;
}

/** Like `nameOf`, but the only node of a class is "node 0 (bus)". */
export function roleOf(node: number, picture?: Picture): string {
  const { names = [], of } = picture?.classes ?? {};
  const own = node < (picture?.nodes ?? 0) ? of?.[node] : undefined;
  const isAlone = own && of?.indexOf(own) === of?.lastIndexOf(own);
  return `${nameOf(node, picture)}${isAlone ? ` (${names[own]})` : ""}`;
}

export const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

const list = new Intl.ListFormat("en-GB");

/** Such as "a, b and c", cut short when there are many. */
export function listOf(names: string[]): string {
  return list.format(names.length > 5 ? [...names.slice(0, 4), `${names.length - 4} more`] : names);
}

/** `text`, with an ellipsis in place of what goes beyond `length` characters. */
export function shortened(text: string, length: number): string {
  const letters = [...text];
  return letters.length > length + 1 ? `${letters.slice(0, length).join("").trimEnd()}…` : text;
}
