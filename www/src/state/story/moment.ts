// The state of a story at one step. The caption, the map and the inspector all read it from here.
//
// It is the network as it was shortly before, changed by the events that have been told since.

import type { CachedItem, Ending, Look, NodeReport, Picture, TraceEvent } from "../../../pkg/core";
import { burdensAt, listsAt } from "./burdens";
import { LOSSES } from "./freshness";
import { eventsOf } from "./hops";
import { LONG } from "./passages";
import { justBefore, type Step, type Story } from "./story";

export interface Moment {
  story: Story;
  step: Step;
  /** The steps so far, this one last. */
  steps: Step[];
  /** Known at the last step only. */
  ending: Ending | undefined;
  /** The nodes at which a message has been lost so far. */
  losses: number[];
  /** The time of the network to start from. */
  since: number;
  /** What has happened from then until this step's end. */
  news: TraceEvent[];
}

/** `clock` is where the run stood once the request had ended. A trace's times can run ahead of it. */
export function momentOf(story: Story, index: number, clock: number): Moment {
  const steps = story.steps.slice(0, index + 1);
  const told = steps.flatMap(({ events }) => events);
  let since = story.from;
  for (const { time } of steps) {
    if (time - since >= LONG && time <= clock) since = justBefore(time);
  }
  return {
    story,
    step: steps.at(-1) as Step,
    steps,
    ending: steps.length === story.steps.length ? story.ending : undefined,
    losses: [...new Set(eventsOf(told, "drop").map(({ node }) => node))],
    since,
    news: told.filter(({ time }) => time >= since),
  };
}

/** An item that enters or leaves a node's cache. */
interface Change {
  node: number;
  item: number;
  /** How far it came, if it enters. */
  hops?: number;
}

function changesIn({ news }: Moment): Change[] {
  return news.flatMap((event): Change[] => {
    if (event.type === "copy" && LOSSES.includes(event.news))
      return [{ node: event.node, item: event.item }];
    if (event.type !== "cache") return [];
    const { node, item, hops, evicted, decision } = event;
    const leaving = evicted.map((item) => ({ node, item }));
    return decision === "stored" ? [...leaving, { node, item, hops }] : leaving;
  });
}

const deadIn = ({ news }: Moment) => new Set(eventsOf(news, "death").map(({ node }) => node));

/** The map. `before` is from `moment.since`, and `after` tells how full a changed cache became. */
export function pictureAt(moment: Moment, before: Picture, after: Picture, drained: Look): Picture {
  const [fill, labels] = [before.fill.slice(), [...before.labels]];
  for (const { node, item, hops } of changesIn(moment)) {
    if (hops !== undefined) fill[node] = after.fill[node] ?? 0;
    const label = labels[node];
    if (!label) continue;
    const others = (items: number[]) => items.filter((it) => it !== item);
    const items = hops === undefined ? others(label.items) : [...others(label.items), item];
    // A label lists only the latest items, so one that leaves may not be among them.
    const unlisted =
      hops === undefined && !label.items.includes(item) && label.held > label.items.length;
    const held = label.held + items.length - label.items.length - Number(unlisted);
    labels[node] = { ...label, items, held, stale: others(label.stale) };
  }
  const dead = deadIn(moment);
  const burdens = burdensAt(moment, before);
  if (dead.size === 0) return { ...before, fill, labels, burdens };
  const ends = before.links;
  const stays = (at: number) => !dead.has(ends[at] ?? -1) && !dead.has(ends[at ^ 1] ?? -1);
  const links = ends.filter((_, at) => stays(at));
  const quality = before.quality && { quality: before.quality.filter((_, at) => stays(2 * at)) };
  const link_count = before.link_count - (ends.length - links.length) / 2;
  const looks = before.looks.map((look, node) => (dead.has(node) ? drained : look));
  return { ...before, ...quality, fill, labels, burdens, links, link_count, looks };
}

/** The nodes that have `item`, of which `before` are those at `moment.since`. */
export function holdersAt(moment: Moment, item: number, before: Uint32Array): Uint32Array {
  const holders = new Set(before);
  for (const change of changesIn(moment)) {
    if (change.item === item) holders[change.hops === undefined ? "delete" : "add"](change.node);
  }
  return Uint32Array.from(holders).sort();
}

/** One node in full. `after` supplies the size and score of what it has stored since `before`. */
export function reportAt(
  moment: Moment,
  before: NodeReport,
  after?: NodeReport | null,
): NodeReport {
  const changes = changesIn(moment).filter(({ node }) => node === before.node);
  let { cache } = before;
  for (const { item, hops } of changes) {
    cache = cache.filter((entry) => entry.item !== item);
    if (hops === undefined) continue;
    const {
      size = 0,
      score = null,
      shared = true,
    } = after?.cache.find((it) => it.item === item) ?? {};
    cache.push({ item, hops, size, score, shared, age: 0, accesses: 1 } as CachedItem);
  }
  const used = before.counts_bytes ? cache.reduce((sum, { size }) => sum + size, 0) : cache.length;
  const dead = deadIn(moment);
  return {
    ...before,
    ...listsAt(moment, before),
    ...(changes.length > 0 && { cache, used, next_victim: undefined }),
    ...(dead.has(before.node) && { status: "drained", battery_j: 0 }),
    neighbours: dead.has(before.node) ? [] : before.neighbours.filter((node) => !dead.has(node)),
  };
}
