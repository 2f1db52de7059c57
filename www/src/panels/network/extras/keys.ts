// The legend's entries for the marks in use, as data from which both the page and exports draw.

import type { Picture } from "../../../../pkg/core";
import { frame } from "../../../state/run/state";
import { traitsOf } from "../../../state/run/traits";
import { type Schemes, schemesOf } from "../../../state/scenario";
import { Signal } from "../../../state/signal";
import { place } from "../../../state/store";
import type { Point } from "../camera";
import { LINK_GRADES } from "../link-grades";
import type { Palette } from "../scene";
import { ROUND, SHAPES } from "../shapes";
import { BURDENS } from "./burdens";
import { FIFTHS } from "./service";

export interface Key {
  text: string;
  meaning?: string | undefined;
  /** Pixels from the middle of a glyph of 16 by 16. Two make a line, and more a closed shape. */
  points: Point[];
  fill?: keyof Palette | undefined;
  stroke: keyof Palette;
  width?: number;
  dash?: number[];
}

export interface KeyGroup {
  title: string;
  /** Whether the entries make no sense without the title. */
  showsTitle?: boolean;
  entries: Key[];
}

const QUALITY =
  "The share of frames that get across a link in its worse direction, collisions aside. Choose a node to see where it is heard.";
const CLASS =
  "A class of nodes with settings of its own. Among thousands, zoom in to see every shape.";
const DEFAULT_CLASS = "The nodes that are in no class, and have the scenario’s settings.";

const scaled = (shape: Point[], size: number) => shape.map(([x, y]): Point => [x * size, y * size]);

function classKeys(pictures: Picture[]): Key[] {
  const all = pictures.flatMap(({ classes }) =>
    (classes?.names ?? []).flatMap((text, index): Key[] => {
      if (!classes?.of.includes(index)) return [];
      const points = scaled(SHAPES[index] ?? ROUND, index === 0 ? 5 : 4.3);
      return [{ text, meaning: index === 0 ? DEFAULT_CLASS : CLASS, points, stroke: "node" }];
    }),
  );
  return [...new Map(all.map((key) => [key.text + key.points.join(), key])).values()];
}

const LINE: Point[] = [
  [-7, 0],
  [7, 0],
];

const LINK_KEYS = LINK_GRADES.map(
  ({ text, width, dash }): Key => ({
    text,
    meaning: QUALITY,
    points: LINE,
    stroke: "node",
    width,
    dash,
  }),
);

const SERVICE_KEYS = [...FIFTHS, "field" as const].map(
  (fill, fifth): Key => ({
    text: fill === "field" ? "no requests" : `${20 * fifth}–${20 * fifth + 20}%`,
    points: scaled(SHAPES[2] ?? [], 6.5),
    fill,
    stroke: "grid",
  }),
);

/** An entry stays for the rest of a run, or the legend would flicker as nodes take and hand over. */
let seen = { schemes: undefined as Schemes | undefined, kinds: new Set<string>() };

function groupsOf(pictures: Picture[]): KeyGroup[] {
  const schemes = schemesOf(place.value);
  if (seen.schemes !== schemes) seen = { schemes, kinds: new Set() };
  const traits = pictures.map((_, scheme) => traitsOf(scheme));
  for (const kind of ["requests", "items"] as const) {
    if (pictures.some(({ burdens }) => burdens?.[kind].some(Boolean))) seen.kinds.add(kind);
  }
  const waits = traits.some((it) => it.waits);
  const burdens = BURDENS.filter(({ kind }) => (kind === "waiting" ? waits : seen.kinds.has(kind)));
  if (pictures.some(({ quality }) => quality)) seen.kinds.add("quality");
  const groups: KeyGroup[] = [
    { title: "Classes", showsTitle: true, entries: classKeys(pictures) },
    {
      title: "Marks for waiting",
      entries: burdens.map(({ text, meaning, shape, colour, isSolid }) => ({
        text,
        meaning,
        points: scaled(shape, 5.5),
        fill: isSolid ? colour : undefined,
        stroke: colour,
      })),
    },
    {
      title: "Links deliver",
      showsTitle: true,
      entries: seen.kinds.has("quality") ? LINK_KEYS : [],
    },
    {
      title: "Served",
      showsTitle: true,
      entries: traits.some((it) => it.mapsService) ? SERVICE_KEYS : [],
    },
  ];
  return groups.filter(({ entries }) => entries.length > 0);
}

export const keys = new Signal(groupsOf(frame.value?.pictures ?? []));

const wordsOf = (groups: KeyGroup[]) =>
  JSON.stringify(groups.map(({ entries }) => entries.map((it) => [it.text, it.points[1]])));

frame.subscribe((latest) => {
  if (!latest?.pictures.length) return;
  const groups = groupsOf(latest.pictures);
  if (wordsOf(groups) !== wordsOf(keys.value)) keys.value = groups;
});
