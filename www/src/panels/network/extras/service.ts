// The ground, coloured by the share of the requests made there that were served.

import type { ServedMap } from "../../../../pkg/core";
import { fill, type Palette, type Scene } from "../scene";

/** A colour for each fifth. They differ in lightness, so they need no colour vision. */
export const FIFTHS = ["served-0", "served-1", "served-2", "served-3", "served-4"] as const;

export function paintService(
  context: CanvasRenderingContext2D,
  { camera }: Scene,
  palette: Palette,
  { origin, cell, columns, requests, served }: ServedMap,
) {
  // Whole pixels leave no seams between cells.
  const x = (column: number) => Math.round(camera.x(origin[0] + column * cell[0]));
  const y = (row: number) => Math.round(camera.y(origin[1] + row * cell[1]));
  const fifthOf = (at: number, made: number) =>
    Math.min(FIFTHS.length - 1, Math.floor((FIFTHS.length * (served[at] ?? 0)) / made));
  FIFTHS.forEach((colour, fifth) => {
    fill(context, palette[colour], () => {
      requests.forEach((made, at) => {
        if (made === 0 || fifthOf(at, made) !== fifth) return;
        const [column, row] = [at % columns, Math.floor(at / columns)];
        context.rect(x(column), y(row + 1), x(column + 1) - x(column), y(row) - y(row + 1));
      });
    });
  });
}
