// AODV's part in a story: each search for a route, its replies, and the news of a break.

import type { TraceEvent } from "../../../pkg/core";
import { count } from "../format";
import { capital, listOf } from "./words";

type Send = Extract<TraceEvent, { type: "send" }>;

/** Sends by kind, in order of first appearance. Each search stands alone, one for a route with its replies. */
export function episodesOf(sends: Send[]): Send[][] {
  const episodes = new Map<string, Send[]>();
  /** The search that last reached each node. One can still be spreading when the next begins. */
  const reachedBy = new Map<number, number>();
  let searches = 0;
  let rings = 0;
  for (const send of sends) {
    let search = 0;
    if (send.kind === "route-request" || send.kind === "route-reply") {
      const begins = send.kind === "route-request" && send.hop === 1;
      search = begins ? ++searches : (reachedBy.get(send.from) ?? searches);
      for (const node of send.to) reachedBy.set(node, search);
    }
    if (send.kind === "search") {
      search = send.hop === 1 && send.from === sends[0]?.from ? ++rings : rings;
    }
    const key = `${send.kind} ${search}`;
    if (!episodes.get(key)?.push(send)) episodes.set(key, [send]);
  }
  return [...episodes.values()];
}

/** The words for an episode of AODV's. `senders` began it, and `reach` says how far it spread. */
export function discoveryText(sends: Send[], senders: string[], reach: string): string | undefined {
  const who = capital(listOf(senders));
  const one = senders.length === 1;
  switch (sends[0]?.kind) {
    case "route-request":
      return `${who} needs a route, so it holds the message and floods a route request, which ${reach}.`;
    case "route-reply":
      return `${who} ${one ? "replies" : "reply"} with a route.`;
    case "route-error":
      return `${who} ${one ? "reports" : "report"} the route as broken, in ${count(sends.length, "broadcast")}${sends.length > 1 ? " back along it" : ""}.`;
    default:
      return undefined;
  }
}
