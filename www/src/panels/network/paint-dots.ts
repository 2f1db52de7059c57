// Thousands of nodes as plain dots. Setting their pixels takes a fraction of the time of drawing
// as many rectangles.

import type { Scene } from "./scene";

const layer = document.createElement("canvas");
let image = new ImageData(1, 1);

/** A `#rrggbb` colour as the word that a pixel holds. */
function pixelOf(colour: string): number {
  const channel = (at: number) => Number.parseInt(colour.slice(at, at + 2), 16);
  return new Uint32Array(Uint8Array.of(channel(1), channel(3), channel(5), 255).buffer)[0] ?? 0;
}

/** Draws groups of nodes, each in its colour and over the ones before. */
export function paintDots(
  context: CanvasRenderingContext2D,
  scene: Scene,
  groups: [nodes: number[], colour: string][],
) {
  const [width, height] = [Math.ceil(scene.camera.width), Math.ceil(scene.camera.height)];
  const target = layer.getContext("2d");
  if (!target || width * height === 0) return;
  if (image.width !== width || image.height !== height) {
    image = new ImageData(width, height);
    Object.assign(layer, { width, height });
  }
  const pixels = new Uint32Array(image.data.buffer).fill(0);
  const side = Math.max(2, Math.round(scene.radius * 1.6));
  for (const [nodes, colour] of groups) {
    // The context turns any way of writing a colour into `#rrggbb`.
    target.fillStyle = colour;
    const pixel = pixelOf(target.fillStyle);
    for (const node of nodes) {
      const left = Math.round(scene.x(node) - side / 2);
      const top = Math.round(scene.y(node) - side / 2);
      for (let y = Math.max(top, 0); y < Math.min(top + side, height); y++) {
        for (let x = Math.max(left, 0); x < Math.min(left + side, width); x++) {
          pixels[y * width + x] = pixel;
        }
      }
    }
  }
  target.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(layer, 0, 0);
}
