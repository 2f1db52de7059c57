/** A map on screen, which can draw what it shows on another context, as for an export. */
export interface ShownMap {
  scheme: number;
  /** In the units that `paint` draws in. */
  size(): [width: number, height: number];
  paint(context: CanvasRenderingContext2D): void;
  /** Explains classes, colours and other marks that need it, in rows of `width`. Returns their height. */
  paintLegend(context: CanvasRenderingContext2D, width: number): number;
}

export const maps = new Set<ShownMap>();
