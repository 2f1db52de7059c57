// The guided start's network and steps. Each step is an ordinary scenario.

import type { Values } from "../../state/store";

/**
 *   J                 H
 *       A                 E
 *   Internet   C    D       G        Only C joins the right to the left.
 *       B                 F
 *                     I
 */
const PLACES = {
  A: "270:450",
  B: "270:240",
  C: "470:350",
  D: "680:350",
  E: "820:520",
  F: "830:180",
  G: "900:350",
  H: "620:610",
  I: "630:100",
  J: "120:610",
};

type Name = keyof typeof PLACES;

const idOf = (name: Name) => Object.keys(PLACES).indexOf(name);

const nodesHolding = (held: Partial<Record<Name, string>>) =>
  Object.entries(PLACES)
    .map(([name, at]) => [name, at, held[name as Name] ?? []].flat().join(":"))
    .join(";");

export const ITEMS = 12;

export const NETWORK: Values = {
  "layout.nodes": nodesHolding({}),
  "layout.sources": "Internet:80:350",
  "area.width": "1000",
  "area.height": "700",
  "cache.size": "2",
  "items.count": String(ITEMS),
  warmup: "0",
};

/** A request that the reader sets off. */
export interface Ask {
  node: number;
  item: number;
  /** The button's words. */
  action: string;
  /** Its row among the results. */
  row: string;
}

export interface Step {
  title: string;
  text: string[];
  values: Values;
  /** The second at which it opens, paused. */
  time: number;
  asks?: Ask[];
  /** What the reader explores instead of asking. */
  explores?: "spacing" | "cost";
}

const ask = (name: Name, item: number, row: string): Ask => ({
  node: idOf(name),
  item,
  action: `Let ${name} ask for item ${item}`,
  row,
});

const QUIET = { "workload.interval": "inf", duration: "60", policy: "lru" };
const BUSY = { "workload.interval": "20", policy: "tds-d", gamma: "1" };
const cut = (time: number) => `${time}:off:${idOf("C")}`;

export const STEPS: Step[] = [
  {
    title: "Phones that pass messages on",
    text: [
      "Each circle is a phone, or node, whose radio reaches only its neighbours. Together they form an ad hoc network.",
      "Only the green source has the items that they want, such as web pages. So G must fetch each one hop by hop.",
    ],
    values: { ...QUIET, policy: "none" },
    time: 0,
    asks: [ask("G", 1, "With no cache")],
  },
  {
    title: "Keep a copy",
    text: [
      "Now each node has a cache with room for two items. G has kept item 1, which is drawn under it.",
      "What does it take to get that item a second time?",
    ],
    values: { ...QUIET, "layout.nodes": nodesHolding({ G: "1" }) },
    time: 0,
    asks: [ask("G", 1, "With its own copy")],
  },
  {
    title: "Share the copy",
    text: [
      "E has never had item 1, and is as far from the source as G is. But its neighbour has a copy.",
      "Nodes that answer from their caches for each other are caching cooperatively.",
    ],
    // Its duration tells its scenario from that of the step before.
    values: { ...QUIET, "layout.nodes": nodesHolding({ G: "1" }), duration: "90" },
    time: 0,
    asks: [ask("E", 1, "With a neighbour’s")],
  },
  {
    title: "When the network splits",
    text: [
      "C has been switched off, which makes a partition: six nodes have no way to the source.",
      "All that they can still get is what their caches hold. Try an item that they have, and one that they lack.",
    ],
    values: { ...QUIET, "layout.nodes": nodesHolding({ G: "1", E: "1" }), events: cut(0) },
    time: 0,
    asks: [ask("F", 1, "Cut off, with a copy"), ask("F", 2, "Cut off, with none")],
  },
  {
    title: "Space the copies out",
    text: [
      "This time all nodes asked for items for ten minutes before C went off. Neighbours that keep the same item waste room.",
      "So TDS keeps a copy only if it came at least Γ hops. Raise Γ, and watch the colours.",
    ],
    values: { ...BUSY, duration: "1200", events: cut(600) },
    time: 600,
    explores: "spacing",
  },
  {
    title: "What it costs",
    text: [
      "Every search is a flood, which drains the battery of each node that hears it. And with copies spaced out, more items come from other nodes and fewer from one’s own cache.",
      "The numbers compare this network with one that has no caches. C goes off halfway. Move Γ: what do you gain, and what do you pay?",
    ],
    values: { ...BUSY, gamma: "2", duration: "6000", events: cut(3000) },
    time: 6000,
    explores: "cost",
  },
];
