// The network itself: area, links, nodes and sources.

import { Look } from "../../../pkg/core";
import { fixed } from "../../state/format";
import { drawableLinks } from "../../state/run/viewpoint";
import { clamp } from "./camera";
import { paintDots } from "./paint-dots";
import { fill, type Palette, type Scene, stroke } from "./scene";

type Context = CanvasRenderingContext2D;

/** Above this many nodes in view, or below this radius, a node is a plain dot. */
const MOST_DETAILED = 1200;
const SMALLEST_DETAILED = 1.8;
const LOW_CHARGE = 0.25;
const TOP = -Math.PI / 2;

export function paintGround(context: Context, scene: Scene, palette: Palette) {
  const { picture, camera, box } = scene;
  context.fillStyle = palette.field;
  context.fillRect(...box);
  // A dashed edge is one that can be crossed.
  context.setLineDash(picture.area.wrap ? [4, 4] : []);
  stroke(context, palette.grid, 1, () => context.rect(...box));
  context.setLineDash([]);
  scene.clipped(context, () => {
    context.globalAlpha = 0.1;
    fill(context, palette.source, () => {
      for (let node = picture.nodes; node < picture.looks.length; node++) {
        if (picture.looks[node] !== Look.Connected || picture.area.schematic) continue;
        scene.circle(context, node, picture.range * camera.scale);
      }
    });
    // Where nodes have many neighbours, links would drown everything else.
    const degree = picture.links.length / picture.looks.length;
    context.globalAlpha = clamp(5 / degree, 0.4, 1);
    paintLinks(context, scene, palette);
  });
}

function paintLinks(context: Context, scene: Scene, palette: Palette) {
  const { links, looks, range } = scene.picture;
  if (links.length / 2 > drawableLinks(scene.camera.viewpoint.zoom)) return;
  const margin = range * scene.camera.scale;
  const inView = (node: number) => scene.camera.sees(scene.x(node), scene.y(node), margin);
  const colours = { [Look.CutOff]: palette["link-cut-off"], [Look.Connected]: palette.link };
  for (const look of [Look.CutOff, Look.Connected] as const) {
    stroke(context, colours[look], scene.radius > 10 ? 1.5 : 1, () => {
      for (let index = 0; index < links.length; index += 2) {
        const [a, b] = [links[index] ?? 0, links[index + 1] ?? 0];
        const held = a === scene.held?.node || b === scene.held?.node;
        if (looks[a] === look && !held && (inView(a) || inView(b))) scene.trace(context, a, b);
      }
    });
  }
}

export function paintNodes(context: Context, scene: Scene, palette: Palette, batteries: boolean) {
  const { picture, radius } = scene;
  const of = (look: Look) => nodesInView(scene, look);
  const isRoomy = radius >= SMALLEST_DETAILED;
  const [connected, cutOff] = isRoomy ? [of(Look.Connected), of(Look.CutOff)] : [[], []];
  if (isRoomy && connected.length + cutOff.length <= MOST_DETAILED) {
    paintCaches(context, scene, cutOff, palette["node-cut-off"], palette.surface);
    paintCaches(context, scene, connected, palette.node, palette.surface);
    if (batteries) paintCharge(context, scene, [...connected, ...cutOff], palette);
    stroke(context, palette.failed, 2, () => {
      for (const node of of(Look.Drained)) scene.cross(context, node, radius * 0.7);
    });
  } else {
    paintDots(context, scene, [
      [Look.CutOff, palette["node-cut-off"]],
      [Look.Connected, palette.node],
      [Look.Drained, palette.failed],
    ]);
  }
  stroke(context, palette.node, 1.25, () => {
    for (const node of of(Look.Off)) {
      scene.circle(context, node, radius);
      scene.cross(context, node, radius * 0.7);
    }
  });
  for (let node = picture.nodes; node < picture.looks.length; node++) {
    paintSource(context, scene, node, palette);
  }
}

function nodesInView(scene: Scene, look: Look): number[] {
  const { looks, nodes } = scene.picture;
  const found = [];
  for (let node = 0; node < nodes; node++) {
    if (looks[node] === look && scene.camera.sees(scene.x(node), scene.y(node), 12))
      found.push(node);
  }
  return found;
}

/** A ring for each node, filled like a pie as far as its cache is. */
function paintCaches(
  context: Context,
  scene: Scene,
  nodes: number[],
  colour: string,
  empty: string,
) {
  fill(context, empty, () => {
    for (const node of nodes) scene.circle(context, node, scene.radius);
  });
  context.strokeStyle = colour;
  context.lineWidth = scene.radius < 3 ? 1 : 1.25;
  context.stroke();
  const radius = scene.radius < 4 ? scene.radius : scene.radius - 1.6;
  fill(context, colour, () => {
    for (const node of nodes) {
      const [x, y] = [scene.x(node), scene.y(node)];
      context.moveTo(x, y);
      context.arc(x, y, radius, TOP, TOP + 2 * Math.PI * (scene.picture.fill[node] ?? 0));
    }
  });
}

function paintCharge(context: Context, scene: Scene, nodes: number[], palette: Palette) {
  const radius = scene.radius + 3;
  for (const low of [false, true]) {
    stroke(context, low ? palette.failed : palette.source, 2, () => {
      for (const node of nodes) {
        const charge = scene.picture.charge[node] ?? 0;
        if (charge < LOW_CHARGE !== low) continue;
        context.moveTo(scene.x(node), scene.y(node) - radius);
        context.arc(scene.x(node), scene.y(node), radius, TOP, TOP + 2 * Math.PI * charge);
      }
    });
  }
}

function paintSource(context: Context, scene: Scene, node: number, palette: Palette) {
  const [x, y] = [scene.x(node), scene.y(node)];
  const look = scene.picture.looks[node];
  if (look === Look.Absent || !scene.camera.sees(x, y, 16)) return;
  const half = Math.min(12, 2.5 + scene.radius * 1.8);
  const up = look === Look.Connected;
  fill(context, up ? palette.source : palette["node-cut-off"], () =>
    context.roundRect(x - half, y - half, 2 * half, 2 * half, half * 0.45),
  );
  if (half < 6) return;
  stroke(context, palette.surface, half / 6.5, () => {
    if (!up) return scene.cross(context, node, half * 0.45);
    const base = y + half * 0.5;
    for (const reach of [0.08, 0.55, 1].map((share) => share * half)) {
      context.moveTo(x - reach * Math.SQRT1_2, base - reach * Math.SQRT1_2);
      context.arc(x, base, reach, -0.75 * Math.PI, -0.25 * Math.PI);
    }
  });
}

/** A bar of a round length in the lower left corner, or the word that there are no lengths. */
export function paintScale(context: Context, { camera, box, picture }: Scene, palette: Palette) {
  const power = 10 ** Math.floor(Math.log10(80 / camera.scale));
  const metres = power * ([5, 2].find((times) => times * power * camera.scale <= 80) ?? 1);
  const x = Math.max(box[0], 0) + 10;
  const y = Math.min(box[1] + box[3], camera.height) - 10;
  if (picture.area.schematic) {
    label(context, "Not a map", x, y - 13, palette);
    return label(context, "Lines are contacts", x, y, palette);
  }
  stroke(context, palette.node, 1, () => {
    context.moveTo(x, y - 4);
    context.lineTo(x, y);
    context.lineTo(x + metres * camera.scale, y);
    context.lineTo(x + metres * camera.scale, y - 4);
  });
  label(context, `${metres < 1 ? metres.toPrecision(1) : fixed(metres)} m`, x + 4, y - 5, palette);
}

/** Text with a halo, so that it can be read over links. */
export function label(context: Context, text: string, x: number, y: number, palette: Palette) {
  context.font = '600 11px "Instrument Sans", sans-serif';
  context.strokeStyle = palette.field;
  context.lineWidth = 3;
  context.strokeText(text, x, y);
  context.fillStyle = palette.ink;
  context.fillText(text, x, y);
}
