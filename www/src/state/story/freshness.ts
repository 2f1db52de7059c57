// The part of a request's story that tells whether its copy can be trusted.

import type { CopyNews, TraceEvent } from "../../../pkg/core";
import { count, seconds } from "../format";
import { capital } from "./words";

type Send = Extract<TraceEvent, { type: "send" }>;

/** The news that comes before any message: what became of an earlier copy. */
export const LOSSES: CopyNews[] = ["expired", "invalidated", "doubted"];

/** Nothing where a message's own step says it all. `asked` is whether a source was asked. */
export function newsText(news: CopyNews, age: number, asked: boolean): string {
  const ago = seconds(age);
  const texts: Record<CopyNews, string> = {
    expired: `It had a copy, which left the source ${ago} ago and has expired.`,
    invalidated: "It had a copy, and dropped it on hearing that the item had changed.",
    doubted: "It had a copy, and dropped it after missing too many invalidation reports.",
    held: `The copy was last known to be current ${ago} ago, so it waits until that is confirmed.`,
    confirmed: asked ? "" : "An invalidation report comes, and does not list the item as changed.",
    replaced: "",
    unconfirmed: "No confirmation comes in time, so it uses the copy as it is.",
    stale: `The copy is stale: the item had changed ${ago} earlier. The node cannot know that.`,
  };
  return texts[news];
}

/** The messages from a question to a source on, each as its hops. */
export function exchangeOf(sends: Send[]): Send[][] {
  const start = sends.findIndex(({ kind }) => kind === "validation");
  const messages: Send[][] = [];
  for (const send of start < 0 ? [] : sends.slice(start)) {
    if (send.kind !== "validation" && send.kind !== "data") continue;
    const last = messages.at(-1);
    const goesOn =
      last?.[0]?.kind === send.kind && (send.hop > 1 || last.at(-1)?.from === send.from);
    if (goesOn) last.push(send);
    else messages.push([send]);
  }
  return messages;
}

/** What the message at `turn` of such an exchange says. */
export function exchangeText(message: Send[], turn: number, name: (node: number) => string) {
  const [first, last] = [message[0], message.at(-1)];
  const [from, to] = [name(first?.from ?? 0), name(last?.to[0] ?? 0)];
  const way = count(last?.hop ?? 0, "hop");
  if (turn === 0) return `It asks whether the item has changed. That travels ${way} to ${to}.`;
  if (first?.kind === "data") return `It has, so ${from} sends the new version over ${way}.`;
  if (turn === 1) return `${capital(from)} answers that it has not, in a short message.`;
  return `It tells ${to} to drop its outdated copy.`;
}
