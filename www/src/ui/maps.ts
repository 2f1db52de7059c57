/** A map on screen, which can draw what it shows on another context, as for an export. */
export interface ShownMap {
  scheme: number;
  /** In the units that `paint` draws in. */
  size(): [width: number, height: number];
  paint(context: CanvasRenderingContext2D): void;
}

export const maps = new Set<ShownMap>();
