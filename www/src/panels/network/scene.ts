import type { Picture } from "../../../pkg/core";
import type { Traits } from "../../state/run/traits";
import { markScale } from "../../state/run/viewpoint";
import { token } from "../../ui/theme";
import { type Camera, clamp, type Point } from "./camera";
import { SHAPES, traceShape } from "./shapes";

const COLOURS = [
  "surface",
  "ink",
  "field",
  "grid",
  "node",
  "node-cut-off",
  "link",
  "link-cut-off",
  "search",
  "route",
  "local",
  "cache",
  "source",
  "failed",
  "stale",
  "served-0",
  "served-1",
  "served-2",
  "served-3",
  "served-4",
] as const;

export type Palette = Record<(typeof COLOURS)[number], string>;

export function readPalette(): Palette {
  return Object.fromEntries(COLOURS.map((name) => [name, token(name)])) as Palette;
}

/** One picture as one camera sees it: where each node is in pixels, and how to join two. */
export class Scene {
  /** A node's radius, which follows the room that nodes have on screen. */
  readonly radius: number;
  /** The pixels between nodes, were they spread evenly. */
  readonly spacing: number;
  /** The area's left, top, width and height. */
  readonly box: [number, number, number, number];

  constructor(
    readonly picture: Picture,
    readonly camera: Camera,
    /** A node that is being dragged, and where it is held. */
    readonly held: { node: number; at: Point } | null,
    readonly traits: Traits,
  ) {
    const { width, height, origin } = picture.area;
    const count = picture.looks.length;
    // On a road, nodes share a length rather than an area.
    const metres = Math.max(Math.sqrt((width * height) / count), Math.max(width, height) / count);
    const spacing = metres * camera.scale;
    this.spacing = spacing;
    this.radius =
      picture.labels.length > 0
        ? clamp(spacing * 0.13, 4, 14)
        : clamp(spacing * 0.11 * markScale.value, 1, 8);
    const [left, top] = [camera.x(origin[0]), camera.y(origin[1] + height)];
    this.box = [left, top, width * camera.scale, height * camera.scale];
  }

  x(node: number): number {
    return this.camera.x(
      node === this.held?.node ? this.held.at[0] : (this.picture.x[node] ?? NaN),
    );
  }

  y(node: number): number {
    return this.camera.y(
      node === this.held?.node ? this.held.at[1] : (this.picture.y[node] ?? NaN),
    );
  }

  /** The pixels from one node to another, across the wrap if that is shorter. */
  offset(from: number, to: number): Point {
    const [dx, dy] = [this.x(to) - this.x(from), this.y(to) - this.y(from)];
    if (!this.picture.area.wrap) return [dx, dy];
    const [, , width, height] = this.box;
    return [dx - width * Math.round(dx / width), dy - height * Math.round(dy / height)];
  }

  /** Adds the first `share` of a hop to the path. Across the wrap it leaves and comes back in. */
  trace(path: CanvasPath, from: number, to: number, share = 1) {
    const [dx, dy] = this.offset(from, to);
    const [x, y] = [this.x(from), this.y(from)];
    path.moveTo(x, y);
    path.lineTo(x + dx * share, y + dy * share);
    const [otherX, otherY] = [this.x(to) - dx, this.y(to) - dy];
    if (Math.abs(otherX - x) + Math.abs(otherY - y) < 1) return;
    path.moveTo(otherX, otherY);
    path.lineTo(otherX + dx * share, otherY + dy * share);
  }

  /** Adds a circle around a node to the path. */
  circle(path: CanvasPath, node: number, radius: number) {
    const [x, y] = [this.x(node), this.y(node)];
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  }

  /** The shape of a node's class, unless it is round. */
  shape(node: number): Point[] | undefined {
    return SHAPES[this.picture.classes?.of[node] ?? 0];
  }

  /** Adds a node's outline to the path, in the shape of its class. */
  outline(path: CanvasPath, node: number, radius: number) {
    const shape = this.shape(node);
    if (shape) traceShape(path, shape, [this.x(node), this.y(node)], radius);
    else this.circle(path, node, radius);
  }

  /** The pixels from a node's middle to its side. */
  extent(node: number): number {
    if (node >= this.picture.nodes) return Math.min(12, 2.5 + this.radius * 1.8);
    return this.radius * (this.shape(node) ? 1.2 : 1);
  }

  /** Adds a cross over a node to the path. */
  cross(path: CanvasPath, node: number, arm: number) {
    const [x, y] = [this.x(node), this.y(node)];
    for (const slope of [1, -1]) {
      path.moveTo(x - arm, y - arm * slope);
      path.lineTo(x + arm, y + arm * slope);
    }
  }

  /** Draws with everything outside the area left out. */
  clipped(context: CanvasRenderingContext2D, draw: () => void) {
    context.save();
    context.beginPath();
    context.rect(...this.box);
    context.clip();
    draw();
    context.restore();
  }
}

/** Strokes whatever `build` adds to a fresh path. */
export function stroke(
  context: CanvasRenderingContext2D,
  colour: string,
  width: number,
  build: () => void,
) {
  context.beginPath();
  build();
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.stroke();
}

/** Fills whatever `build` adds to a fresh path. */
export function fill(context: CanvasRenderingContext2D, colour: string, build: () => void) {
  context.beginPath();
  build();
  context.fillStyle = colour;
  context.fill();
}
