// Who waits for and who carries a story's request, at one of its steps.

import type { NodeReport, Picture, TraceEvent } from "../../../pkg/core";
import { eventsOf } from "./hops";
import type { Step } from "./story";

/** As much of a story's moment as this needs. */
interface Moment {
  steps: Step[];
  since: number;
  news: TraceEvent[];
}

/** For each node that carries the request after some events, whether it has the item for it. */
function carriersAfter(events: TraceEvent[]): Map<number, boolean> {
  const carriers = new Map<number, boolean>();
  for (const { node, is_item, news } of eventsOf(events, "carry")) {
    if (news === "taken") carriers.set(node, is_item);
    else if (carriers.get(node) === is_item) carriers.delete(node);
  }
  return carriers;
}

const toldIn = ({ steps }: Moment) => steps.flatMap(({ events }) => events);

/** The map's counts. `before` is from `moment.since`. */
export function burdensAt(moment: Moment, { burdens, looks }: Picture) {
  const copy = (counts?: Uint32Array) => counts?.slice() ?? new Uint32Array(looks.length);
  const [waiting, requests, items] = [burdens?.waiting, burdens?.requests, burdens?.items].map(
    copy,
  ) as [Uint32Array, Uint32Array, Uint32Array];
  const add = (counts: Uint32Array, node: number, amount: number) => {
    counts[node] = Math.max(0, (counts[node] ?? 0) + amount);
  };
  const told = toldIn(moment);
  const earlier = told.filter(({ time }) => time < moment.since);
  for (const { node } of eventsOf(moment.news, "ask")) add(waiting, node, 1);
  for (const [node, isItem] of carriersAfter(earlier)) add(isItem ? items : requests, node, -1);
  for (const [node, isItem] of carriersAfter(told)) add(isItem ? items : requests, node, 1);
  return { waiting, requests, items };
}

/** One node's lists. `before` is from `moment.since`. */
export function listsAt(moment: Moment, before: NodeReport) {
  const [ask] = eventsOf(toldIn(moment), "ask");
  if (!ask) return {};
  const { request, item, node: requester } = ask;
  const is_item = carriersAfter(toldIn(moment)).get(before.node);
  const carried = before.carried.filter((it) => it.request !== request);
  if (is_item !== undefined) carried.push({ request, requester, item, is_item });
  const isNew = requester === before.node && moment.news.includes(ask);
  return { carried, waiting: [...before.waiting, ...(isNew ? [{ request, item, age: 0 }] : [])] };
}
