// The shapes that tell classes apart.

import type { Point } from "./camera";

/** Corners at even angles, clockwise from the top, whose distances repeat `radii`. */
function polygon(corners: number, ...radii: number[]): Point[] {
  return Array.from({ length: corners }, (_, corner) => {
    const [angle, radius = 1] = [(2 * Math.PI * corner) / corners, radii[corner % radii.length]];
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

export const ROUND = polygon(24, 1);

/** By a class's place, in radii of a node. The default class is round, and the most unlike come first. */
export const SHAPES: (Point[] | undefined)[] = [
  undefined,
  polygon(3, 1.6),
  polygon(8, 1, Math.SQRT2),
  polygon(10, 1.7, 0.8),
  polygon(4, 1.6, 1.1),
  polygon(6, 0.8, 1.6),
  polygon(8, 1.7, 0.7),
  polygon(8, 0.7, 1.7),
  polygon(4, 0.9, 1.7),
  polygon(12, 1.6, 0.9),
  polygon(6, 1.8, 0.55),
  polygon(5, 1.3),
  polygon(6, 1.25),
];

/** Adds a shape to the path, or like a pie the first `share` of it. */
export function traceShape(
  path: CanvasPath,
  shape: Point[],
  [x, y]: Point,
  size: number,
  share = 1,
) {
  const corner = (index: number) => shape[index % shape.length] as Point;
  const end = share * shape.length;
  const [first, last, next] = [corner(0), corner(Math.floor(end)), corner(Math.ceil(end))];
  const between = (axis: 0 | 1) => last[axis] + (next[axis] - last[axis]) * (end % 1);
  path.moveTo(x + first[0] * size, y + first[1] * size);
  for (const [dx, dy] of shape.slice(1, Math.floor(end) + 1))
    path.lineTo(x + dx * size, y + dy * size);
  if (share < 1) {
    path.lineTo(x + between(0) * size, y + between(1) * size);
    path.lineTo(x, y);
  }
  path.closePath();
}
