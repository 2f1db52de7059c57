// A small network's names, and the items in its caches.

import { type Label, Look } from "../../../pkg/core";
import { shortened } from "../../state/story/words";
import { clamp } from "./camera";
import { label } from "./paint-network";
import { fill, type Palette, type Scene } from "./scene";

type Context = CanvasRenderingContext2D;

/** A node of this radius has room for a short name inside it. */
const ROOMY = 9;
/** With fewer pixels than this between nodes, their items would cover each other. */
const LEAST_SPACING = 36;
const CHIP = 15;
/** A name that has no room is cut, but to no fewer characters than this. */
const SHORTEST = 3;

const font = (pixels: number) => `600 ${pixels}px "Instrument Sans", sans-serif`;

/** Each item has a hue of its own, so that copies stand out. Dark text reads on all, in any theme. */
const colourOf = (item: number) => `hsl(${(item * 137.5 + 70) % 360} 70% 80%)`;

/** What the reader is looking at. It gets room first. */
export interface Focus {
  nodes: number[];
  item: number | null;
}

/** One line of the map's writing. */
interface Box {
  left: number;
  top: number;
  width: number;
}

interface Row extends Box {
  chips: { text: string; width: number; item?: number; stale: boolean }[];
}

export function paintLabels(context: Context, scene: Scene, palette: Palette, focus: Focus) {
  const { labels, looks } = scene.picture;
  const shown = [...new Set([...focus.nodes, ...labels.keys()])].filter(
    (node) => looks[node] !== Look.Absent && scene.camera.sees(scene.x(node), scene.y(node), 1),
  );
  context.save();
  context.textAlign = "center";
  context.textBaseline = "middle";
  context.font = font(11);
  const rows: Row[] = [];
  for (const node of scene.spacing >= LEAST_SPACING ? shown : []) {
    const own = labels[node];
    if (!own?.held || looks[node] === Look.Drained) continue;
    const row = rowOf(context, scene, node, own, focus.item);
    // A row that would cover another waits until the reader zooms in or chooses its node.
    if (!rows.some((other) => overlap(row, other))) rows.push(row);
  }
  for (const row of rows) paintRow(context, palette, row);
  const taken: Box[] = [...rows];
  for (const node of shown) {
    const name = labels[node]?.name;
    if (!name) continue;
    const room = focus.nodes.includes(node) ? Infinity : roomAt(scene, node, shown);
    paintName(context, scene, palette, node, fitted(context, name, room), taken);
  }
  context.restore();
}

const overlap = (a: Box, b: Box) =>
  Math.abs(a.top - b.top) < CHIP && a.left < b.left + b.width && b.left < a.left + a.width;

/** The pixels to the nearest node whose name would stand on the same line. */
function roomAt(scene: Scene, node: number, shown: number[]): number {
  const level = shown.filter((it) => it !== node && Math.abs(scene.y(it) - scene.y(node)) < CHIP);
  return Math.min(...level.map((it) => Math.abs(scene.x(it) - scene.x(node))));
}

function fitted(context: Context, name: string, room: number): string {
  context.font = font(11);
  let text = name;
  for (let length = name.length; length >= SHORTEST; length--) {
    text = shortened(name, length);
    if (context.measureText(text).width + 4 <= room) break;
  }
  return text;
}

/** Adds the room that the name takes to `taken`. */
function paintName(
  context: Context,
  scene: Scene,
  palette: Palette,
  node: number,
  name: string,
  taken: Box[],
) {
  const { radius, picture, camera } = scene;
  const [x, y] = [scene.x(node), scene.y(node)];
  const look = picture.looks[node];
  const plain = node < picture.nodes && (look === Look.Connected || look === Look.CutOff);
  context.font = font(radius);
  if (plain && radius >= ROOMY && name.length <= 2) {
    fill(context, palette.surface, () => scene.outline(context, node, radius - 1));
    context.fillStyle = look === Look.Connected ? palette.ink : palette.node;
    return context.fillText(name, x, y + 1);
  }
  context.font = font(11);
  const above = Math.max(
    y - Math.max(scene.shape(node) ? 1.4 * radius : radius, node < picture.nodes ? 0 : 12) - 10,
    7,
  );
  const width = context.measureText(name).width + 4;
  const left = clamp(x - width / 2, 0, camera.width - width);
  // A name that would still cover another moves up, or waits for a closer look.
  const boxes = [above, above - CHIP].map((middle) => ({ left, top: middle - CHIP / 2, width }));
  const box = boxes.find((it) => it.top > -1 && !taken.some((other) => overlap(it, other)));
  if (!box) return;
  taken.push(box);
  label(context, name, left + width / 2, box.top + CHIP / 2, palette);
}

/** A node's latest items, as many as fit, with the one in focus among them. */
function rowOf(
  context: Context,
  scene: Scene,
  node: number,
  own: Label,
  wanted: number | null,
): Row {
  const room = clamp(Math.floor(scene.spacing / 26), 2, 6);
  const items = own.held > room ? own.items.slice(1 - room) : [...own.items];
  if (wanted !== null && own.items.includes(wanted) && !items.includes(wanted)) items[0] = wanted;
  const texts = items.map(String);
  if (own.held > items.length) texts.push(`+${own.held - items.length}`);
  const chips = texts.map((text, index) => {
    const item = items[index];
    const stale = item !== undefined && own.stale.includes(item);
    return { text, item, stale, width: Math.max(CHIP, context.measureText(text).width + 6) };
  });
  const width = chips.reduce((sum, chip) => sum + chip.width + 1, -1);
  const left = clamp(scene.x(node) - width / 2, 0, scene.camera.width - width);
  const top = Math.min(scene.y(node) + scene.radius + 6, scene.camera.height - CHIP);
  return { left, top, width, chips };
}

function paintRow(context: Context, palette: Palette, { left, top, chips }: Row) {
  for (const { text, width, item, stale } of chips) {
    const colour = item === undefined ? palette.surface : stale ? palette.stale : colourOf(item);
    fill(context, colour, () => context.roundRect(left, top, width, CHIP, 3));
    context.fillStyle = item === undefined ? palette.ink : stale ? palette.surface : "#1b2127";
    context.fillText(text, left + width / 2, top + CHIP / 2 + 1);
    left += width + 1;
  }
}
