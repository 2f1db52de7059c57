// Thousands of nodes as plain dots. Setting their pixels takes a fraction of the time of drawing
// as many rectangles.

import type { Look } from "../../../pkg/core";
import type { Scene } from "./scene";

const layer = document.createElement("canvas");
let image = new ImageData(1, 1);

/** A `#rrggbb` colour as the word that a pixel holds. */
function pixelOf(colour: string): number {
  const channel = (at: number) => Number.parseInt(colour.slice(at, at + 2), 16);
  return new Uint32Array(Uint8Array.of(channel(1), channel(3), channel(5), 255).buffer)[0] ?? 0;
}

/** Draws the nodes whose looks have a colour. No look hides another, so shades show their shares. */
export function paintDots(
  context: CanvasRenderingContext2D,
  scene: Scene,
  colours: [Look, string][],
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
  const byLook = new Uint32Array(256);
  for (const [look, colour] of colours) {
    // The context turns any way of writing a colour into `#rrggbb`.
    target.fillStyle = colour;
    byLook[look] = pixelOf(target.fillStyle);
  }
  const { picture, camera, held } = scene;
  const { x: xs, y: ys, looks, nodes } = picture;
  const [scale, left, top] = [
    camera.scale,
    camera.x(0) + (1 - side) / 2,
    camera.y(0) + (1 - side) / 2,
  ];
  const dot = (node: number, metresX: number, metresY: number) => {
    const pixel = byLook[looks[node] ?? 0] ?? 0;
    const x = Math.floor(left + metresX * scale);
    const y = Math.floor(top - metresY * scale);
    if (pixel === 0 || x < 0 || y < 0 || x + side > width || y + side > height) return;
    for (let row = y * width + x, rows = side; rows > 0; row += width, rows--) {
      for (let at = row; at < row + side; at++) pixels[at] = pixel;
    }
  };
  const heldNode = held?.node ?? -1;
  for (let node = 0; node < nodes; node++)
    if (node !== heldNode) dot(node, xs[node] ?? 0, ys[node] ?? 0);
  if (held && heldNode < nodes) dot(heldNode, ...held.at);
  target.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(layer, 0, 0);
}
