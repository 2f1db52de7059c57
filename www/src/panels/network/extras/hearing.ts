// Where the chosen node is heard, on a radio that loses frames.

import type { NodeReport } from "../../../../pkg/core";
import { label } from "../paint-network";
import { fill, type Palette, type Scene, stroke } from "../scene";

type Context = CanvasRenderingContext2D;

/** The shares of frames that are read at each distance of a report's `reach`. */
const SHARES = ["90%", "50%", "10%"];
/** The pixels between two rings that their labels need. */
const LABEL_ROOM = 12;

/** A line to each node that hears it, the heavier the better, and with `fades` rings of equal chance. */
export function paintHearing(
  context: Context,
  scene: Scene,
  palette: Palette,
  { node, reach, heard_by }: NodeReport,
  fades: boolean,
) {
  const radii = fades ? reach.map((metres) => metres * scene.camera.scale) : [];
  scene.clipped(context, () => {
    for (const radius of radii) {
      context.globalAlpha = 0.05;
      fill(context, palette.ink, () => scene.circle(context, node, radius));
      context.globalAlpha = 0.7;
      context.setLineDash([3, 4]);
      stroke(context, palette.ink, 1, () => scene.circle(context, node, radius));
    }
    context.setLineDash([]);
    // The chances are those of the place from which a dragged node was lifted.
    for (const { node: hearer, chance } of scene.held ? [] : heard_by) {
      context.globalAlpha = 0.15 + 0.7 * chance;
      stroke(context, palette.ink, 0.75 + 1.5 * chance, () => scene.trace(context, node, hearer));
    }
  });
}

/** Writes each ring's share on it, toward the middle of the map, where it is most likely in view. */
export function paintRingLabels(
  context: Context,
  scene: Scene,
  palette: Palette,
  { node, reach }: NodeReport,
) {
  const [x, y] = [scene.x(node), scene.y(node)];
  const [left, top, width, height] = scene.box;
  const isFlat = Math.min(height, scene.camera.height) < 2 * reach[2] * scene.camera.scale;
  const [toRight, down] = [x < left + width / 2 ? 1 : -1, y < top + height / 2 ? 1 : -1];
  const [dx, dy] = isFlat ? [toRight, 0] : [0, down];
  let last = scene.radius + 4;
  context.save();
  Object.assign(context, { textAlign: "center", textBaseline: "middle" });
  reach.forEach((metres, ring) => {
    const radius = metres * scene.camera.scale;
    if (radius - last < LABEL_ROOM * (isFlat ? 2.2 : 1)) return;
    last = radius;
    label(context, SHARES[ring] ?? "", x + dx * radius, y + dy * radius, palette);
  });
  context.restore();
}
