// Finding a chart's points by pointer and by keyboard.

import type { Spot } from "../../../pkg/lab";

/** How far from a point, in pixels, the pointer still means it. */
const REACH = 28;

export function isSame(a: Spot, b: Spot | undefined) {
  return a.chart === b?.chart && a.series === b.series && a.index === b.index;
}

export function nearest(spots: Spot[], x: number, y: number): Spot | undefined {
  const outside = (at: number, start: number, size: number) =>
    Math.max(start - at, at - start - size, 0);
  let [best, least]: [Spot | undefined, number] = [undefined, REACH];
  for (const spot of spots) {
    const distance = Math.hypot(outside(x, spot.x, spot.width), outside(y, spot.y, spot.height));
    if (distance < least) [best, least] = [spot, distance];
  }
  return best;
}

/**
 * Where an arrow key leads. Left and right follow a series, on into the next chart; up and down
 * change the series, in a ranking by rank. At an end the point stays; other keys give nothing.
 */
export function neighbour(spots: Spot[], from: Spot, key: string, isRanking: boolean) {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key];
  if (!step) return undefined;
  const track =
    key === "ArrowLeft" || key === "ArrowRight"
      ? spots.filter(({ series }) => series === from.series)
      : spots.filter(({ chart, index }) => chart === from.chart && index === from.index);
  if (isRanking) track.sort((a, b) => a.chart - b.chart || a.y - b.y);
  return track[track.indexOf(from) + step] ?? from;
}
