// Who waits for and who carries a story's request, at one of its steps.

import type { NodeReport, Picture, TraceEvent } from "../../../pkg/core";
import { carriersAfter } from "./carriers";
import { eventsOf } from "./hops";
import type { Step } from "./story";

/** As much of a story's moment as this needs. */
interface Moment {
  steps: Step[];
  since: number;
  news: TraceEvent[];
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
  for (const isItem of [false, true]) {
    for (const node of carriersAfter(earlier, isItem)) add(isItem ? items : requests, node, -1);
    for (const node of carriersAfter(told, isItem)) add(isItem ? items : requests, node, 1);
  }
  return { waiting, requests, items };
}

/** One node's lists. `before` is from `moment.since`. */
export function listsAt(moment: Moment, before: NodeReport) {
  const [ask] = eventsOf(toldIn(moment), "ask");
  if (!ask) return {};
  const { request, item, node: requester } = ask;
  const is_item = [true, false].find((it) =>
    carriersAfter(toldIn(moment), it).includes(before.node),
  );
  const carried = before.carried.filter((it) => it.request !== request);
  if (is_item !== undefined) carried.push({ request, requester, item, is_item });
  const isNew = requester === before.node && moment.news.includes(ask);
  return { carried, waiting: [...before.waiting, ...(isNew ? [{ request, item, age: 0 }] : [])] };
}
