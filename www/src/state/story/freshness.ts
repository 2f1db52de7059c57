// The part of a request's story that tells whether its copy can be trusted.

import type { CopyNews } from "../../../pkg/core";
import { seconds, span } from "../format";
import type { Hop } from "./hops";
import type { Namer } from "./words";

/** The news that a node's copy is gone. */
export const LOSSES: CopyNews[] = ["expired", "invalidated", "doubted"];

export function newsText(news: CopyNews, age: number): string {
  const ago = age < 3600 ? seconds(age) : span(age);
  const texts: Record<CopyNews, string> = {
    expired: `it had a copy, which left the source ${ago} ago and has expired.`,
    invalidated: "it had a copy, and dropped it on hearing that the item had changed.",
    doubted: "it had a copy, and dropped it after missing too many invalidation reports.",
    held: `the copy was last known to be current ${ago} ago, so it waits until that is confirmed.`,
    confirmed: "an invalidation report comes, and does not list the item as changed.",
    replaced: "a newer version takes the copy’s place.",
    unconfirmed: "no confirmation comes in time, so it uses the copy as it is.",
    stale: `the copy is stale: the item had changed ${ago} earlier. The node cannot know that.`,
  };
  return texts[news];
}

/**
 * What a message says that is part of asking a source about a copy. `way` is how far it gets.
 * Nothing if it is no part of that.
 */
export function exchangeText(hops: Hop[], earlier: Hop[], way: string, name: Namer) {
  const question = earlier.find(({ send }) => send.kind === "validation")?.message;
  const { kind, origin } = hops[0]?.message ?? {};
  if (origin === undefined) return undefined;
  if (kind === "data" && question) {
    return `it has, so ${name(origin)} sends the new version, which travels ${way}.`;
  }
  if (kind !== "validation") return undefined;
  if (question && origin !== question.origin) {
    return `${name(origin)} answers that it has not, in a short message that travels ${way}.`;
  }
  const since = earlier.slice(earlier.findIndex(({ message }) => message === question));
  const isAnswered =
    question &&
    since.some(({ send, receivers }) => send.kind === "data" && receivers.includes(origin));
  return isAnswered
    ? `it sends word to drop the outdated copy. That travels ${way}.`
    : `it asks whether the item has changed. That travels ${way}.`;
}
