// Requests that wait, to the left of their node, and what a node carries for others, to its right.

import { Look } from "../../../../pkg/core";
import { clamp, type Point } from "../camera";
import { label, MOST_DETAILED, SMALLEST_DETAILED } from "../paint-network";
import { fill, type Palette, type Scene } from "../scene";
import { traceShape } from "../shapes";

type Context = CanvasRenderingContext2D;

const corners = (xs: number[], ys: number[]) => xs.map((x, at): Point => [x, ys[at] ?? 0]);

const HOURGLASS = corners([-0.8, 0.8, 0.15, 0.8, -0.8, -0.15], [-1, -1, 0, 1, 1, 0]);
const PARCEL = corners([-0.75, 0.75, 0.75, -0.75], [-0.75, -0.75, 0.75, 0.75]);

export const BURDENS = [
  {
    kind: "waiting",
    shape: HOURGLASS,
    colour: "search",
    isSolid: true,
    text: "Waiting",
    meaning: "This node has asked for an item, and is still waiting for it.",
  },
  {
    kind: "requests",
    shape: PARCEL,
    colour: "search",
    isSolid: false,
    text: "Carried request",
    meaning: "This node carries another’s request, until it meets a node that has the item.",
  },
  {
    kind: "items",
    shape: PARCEL,
    colour: "cache",
    isSolid: true,
    text: "Carried item",
    meaning: "This node carries an item back to the node that asked for it.",
  },
] as const;

/** The pixels across and down that must be free of other marked nodes for a node's counts to show. */
const ROOM = [80, 16] as const;
/** Among more marked nodes than this, counts would be noise. */
const MOST_COUNTED = 40;

function hasRoom(scene: Scene, node: number, marked: number[]): boolean {
  const isClear = (other: number) =>
    Math.abs(scene.x(other) - scene.x(node)) > ROOM[0] ||
    Math.abs(scene.y(other) - scene.y(node)) > ROOM[1];
  return marked.length <= MOST_COUNTED && marked.every((it) => it === node || isClear(it));
}

export function paintBurdens(context: Context, scene: Scene, palette: Palette, waits: boolean) {
  const { burdens, looks } = scene.picture;
  if (!burdens) return;
  const kinds = BURDENS.filter(({ kind }) => waits || kind !== "waiting");
  const marked: number[] = [];
  looks.forEach((look, node) => {
    if (look === Look.Absent || !kinds.some(({ kind }) => burdens[kind][node])) return;
    if (scene.camera.sees(scene.x(node), scene.y(node), 12)) marked.push(node);
  });
  const isCrowded = scene.radius < SMALLEST_DETAILED || marked.length > MOST_DETAILED;
  const size = clamp(scene.radius * 0.7, 3, 6);
  /** The pixels that marks have taken to the right of each node. */
  const taken = new Map<number, number>();
  context.save();
  context.textBaseline = "middle";
  for (const { kind, shape, colour, isSolid } of kinds) {
    const having = marked.filter((node) => burdens[kind][node]);
    if (isCrowded) {
      paintAsDots(context, scene, having, palette[colour]);
      continue;
    }
    const side = kind === "waiting" ? -1 : 1;
    const counts: [string, number, number][] = [];
    fill(context, isSolid ? palette[colour] : palette.surface, () => {
      for (const node of having) {
        const start = (side > 0 && taken.get(node)) || scene.extent(node) + 1.5;
        const [x, y] = [scene.x(node), scene.y(node)];
        traceShape(context, shape, [x + side * (start + size * 0.8), y], size);
        const amount = burdens[kind][node] ?? 0;
        const text = amount > 1 && size > 4 && hasRoom(scene, node, marked) ? String(amount) : "";
        const end = start + size * 1.6 + 2;
        if (text) counts.push([text, x + side * end, y + 0.5]);
        if (side > 0) taken.set(node, end + (text ? text.length * 7 + 2 : 0));
      }
    });
    Object.assign(context, { strokeStyle: palette[colour], lineWidth: size > 4 ? 1.5 : 1 });
    context.stroke();
    context.textAlign = side > 0 ? "left" : "right";
    for (const count of counts) label(context, ...count, palette);
  }
  context.restore();
}

/** Where there is no room beside a node, the node itself takes the colour. */
function paintAsDots(context: Context, scene: Scene, nodes: number[], colour: string) {
  const side = Math.max(3, scene.radius * 1.6);
  fill(context, colour, () => {
    for (const node of nodes)
      context.rect(scene.x(node) - side / 2, scene.y(node) - side / 2, side, side);
  });
}
