// The networks to start from, in radio ranges from the middle of the area. The source is first.

import { distance, type Mark, type Point, withMark } from "./marks";

/** Neighbours are this far apart, so that they are linked and diagonals are not. */
const HOP = 0.8;

/** The width and height that hold every shape, with room to drag a node out of reach. */
export const ROOM: Point = [5, 2.8];

const row = (count: number, y: number) =>
  Array.from({ length: count }, (_, index): Point => [(index - (count - 1) / 2) * HOP, y]);

function ring(count: number) {
  const radius = HOP / (2 * Math.sin(Math.PI / count));
  return Array.from({ length: count }, (_, index): Point => {
    const angle = Math.PI - (2 * Math.PI * index) / count;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

const CLUSTER: Point[] = [
  [-2, 0],
  [-1.4, 0.44],
  [-1.4, -0.44],
  [-0.8, 0],
];

export const SHAPES: Record<string, Point[]> = {
  Empty: [],
  Line: row(6, 0),
  Grid: [HOP, 0, -HOP].flatMap((y) => row(4, y)),
  Ring: ring(8),
  "Two clusters": [...CLUSTER, [0, 0], ...CLUSTER.map(([x, y]): Point => [-x, y]).reverse()],
};

/** The size of an area and the reach of a radio in it, in metres. */
export interface Ground {
  size: Point;
  range: number;
}

/** The nearest place in the area that is short to write: whole metres, unless radios reach few. */
export function onGround(at: Point, { size, range }: Ground): Point {
  const short = (metres: number) => Number(metres.toFixed(range < 50 ? 2 : 0));
  const inside = (metres: number, most: number) => Math.min(most, Math.max(0, short(metres)));
  return [inside(at[0], size[0]), inside(at[1], size[1])];
}

export function marksOf(shape: Point[], ground: Ground): Mark[] {
  const { size, range } = ground;
  const add = (marks: Mark[], [x, y]: Point) =>
    withMark(
      marks,
      onGround([size[0] / 2 + x * range, size[1] / 2 + y * range], ground),
      !marks[0],
    );
  return shape.reduce(add, []);
}

/** A place one hop from `near`, or else from any mark, that is as far from the others as can be. */
export function freePlace(marks: Mark[], near: Mark | undefined, ground: Ground): Point {
  const { size, range } = ground;
  const around = ({ at: [x, y] }: Mark) =>
    [0, 2, 6, 4, 1, 7, 3, 5].map((eighths): Point => {
      const angle = (eighths * Math.PI) / 4;
      return [x + HOP * range * Math.cos(angle), y + HOP * range * Math.sin(angle)];
    });
  const margin = range / 5;
  const isInside = (at: Point) =>
    at.every((it, axis) => it >= margin && it <= (size[axis] ?? 0) - margin);
  const places = [...(near ? [near] : []), ...[...marks].reverse()]
    .flatMap(around)
    .filter(isInside);
  const room = (at: Point) => Math.min(...marks.map((mark) => distance(at, mark.at)));
  const roomiest = () => places.reduce((a, b) => (room(b) > room(a) ? b : a));
  if (places.length === 0)
    return onGround([Math.min(HOP * range, size[0] / 2), size[1] / 2], ground);
  return onGround(places.find((at) => room(at) > 0.7 * range) ?? roomiest(), ground);
}
