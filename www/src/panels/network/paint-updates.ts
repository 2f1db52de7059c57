// Items that change: a flash at the sources, and a mark on each node that holds a stale copy.

import { Look } from "../../../pkg/core";
import { clamp } from "./camera";
import { label } from "./paint-network";
import { fill, type Palette, type Scene, stroke } from "./scene";

type Context = CanvasRenderingContext2D;

/** Milliseconds for which an update is shown. Others that come meanwhile are not. */
export const FLASH = 1600;
/** Among smaller nodes than this, marks would cover the network. */
const SMALLEST_MARKED = 1.8;

export function paintStale(context: Context, scene: Scene, palette: Palette) {
  const { picture, radius, camera } = scene;
  if (radius < SMALLEST_MARKED) return;
  const arm = clamp(radius * 0.6, 2.5, 6);
  fill(context, palette.stale, () => {
    for (let node = 0; node < picture.nodes; node++) {
      if (!picture.stale[node] || picture.looks[node] === Look.Drained) continue;
      const [x, y] = [scene.x(node) + radius, scene.y(node) - radius];
      if (!camera.sees(x, y, arm)) continue;
      context.moveTo(x, y - arm);
      context.lineTo(x + arm, y);
      context.lineTo(x, y + arm);
      context.lineTo(x - arm, y);
    }
  });
}

/** A ring that spreads from each source, `age` milliseconds after the item changed. */
export function paintFlash(
  context: Context,
  scene: Scene,
  palette: Palette,
  item: number,
  age: number,
) {
  const { nodes, looks } = scene.picture;
  const share = clamp(age / FLASH, 0, 1);
  context.globalAlpha = clamp(2 - 2 * share, 0, 1);
  stroke(context, palette.stale, 3, () => {
    for (let node = nodes; node < looks.length; node++)
      scene.circle(context, node, 16 + 14 * share);
  });
  const x = clamp(scene.x(nodes) - 42, 2, scene.camera.width - 100);
  label(context, `Item ${item} changes`, x, Math.max(12, scene.y(nodes) - 36), palette);
  context.globalAlpha = 1;
}
