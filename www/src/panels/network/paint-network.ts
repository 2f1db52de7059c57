// The network itself: area, links, nodes and sources.

import { Look } from "../../../pkg/core";
import { fixed } from "../../state/format";
import { drawableLinks } from "../../state/run/viewpoint";
import { clamp } from "./camera";
import { gradeOf, LINK_GRADES } from "./link-grades";
import { paintDots } from "./paint-dots";
import { fill, type Palette, type Scene, stroke } from "./scene";
import { traceShape } from "./shapes";

type Context = CanvasRenderingContext2D;

/** Above this many nodes in view, or below this radius, a node is a plain dot. */
export const MOST_DETAILED = 1200;
export const SMALLEST_DETAILED = 1.8;
/** Among dots, a class with at most this many nodes in view keeps its shape, at this radius. */
const MOST_SHAPED = 300;
const SHAPED = 2.6;
const LOW_CHARGE = 0.25;
const TOP = -Math.PI / 2;

/** `colour` covers the ground in colours that mean something, which the sources' shade would falsify. */
export function paintGround(context: Context, scene: Scene, palette: Palette, colour?: () => void) {
  const { picture, camera, box } = scene;
  context.fillStyle = palette.field;
  context.fillRect(...box);
  // A dashed edge is one that can be crossed.
  context.setLineDash(picture.area.wrap ? [4, 4] : []);
  stroke(context, palette.grid, 1, () => context.rect(...box));
  context.setLineDash([]);
  scene.clipped(context, () => {
    const ranges = () => {
      for (let node = picture.nodes; node < picture.looks.length; node++) {
        if (picture.looks[node] !== Look.Connected || picture.area.schematic) continue;
        scene.circle(context, node, picture.range * camera.scale);
      }
    };
    if (colour) {
      colour();
      stroke(context, palette.source, 1, ranges);
    } else {
      context.globalAlpha = 0.1;
      fill(context, palette.source, ranges);
    }
    // Where nodes have many neighbours, links would drown everything else.
    const degree = picture.links.length / picture.looks.length;
    context.globalAlpha = clamp(5 / degree, 0.4, 1);
    paintLinks(context, scene, palette);
  });
}

function paintLinks(context: Context, scene: Scene, palette: Palette) {
  const { links, looks, range, quality } = scene.picture;
  if (links.length / 2 > drawableLinks(scene.camera.viewpoint.zoom)) return;
  const margin = range * scene.camera.scale;
  const inView = (node: number) => scene.camera.sees(scene.x(node), scene.y(node), margin);
  const colours = { [Look.CutOff]: palette["link-cut-off"], [Look.Connected]: palette.link };
  for (const look of [Look.CutOff, Look.Connected] as const) {
    for (const grade of quality ? LINK_GRADES : [undefined]) {
      context.setLineDash(grade?.dash ?? []);
      stroke(context, colours[look], (scene.radius > 10 ? 1.5 : 1) * (grade?.width ?? 1), () => {
        for (let index = 0; index < links.length; index += 2) {
          if (quality && gradeOf(quality[index / 2] ?? 1) !== grade) continue;
          const [a, b] = [links[index] ?? 0, links[index + 1] ?? 0];
          const held = a === scene.held?.node || b === scene.held?.node;
          if (looks[a] === look && !held && (inView(a) || inView(b))) scene.trace(context, a, b);
        }
      });
    }
  }
}

export function paintNodes(context: Context, scene: Scene, palette: Palette) {
  const { picture, radius } = scene;
  const of = (look: Look) => nodesInView(scene, look);
  const isRoomy = radius >= SMALLEST_DETAILED;
  const [connected, cutOff] = isRoomy ? [of(Look.Connected), of(Look.CutOff)] : [[], []];
  if (isRoomy && connected.length + cutOff.length <= MOST_DETAILED) {
    paintCaches(context, scene, cutOff, palette["node-cut-off"], palette.surface);
    paintCaches(context, scene, connected, palette.node, palette.surface);
    if (scene.traits.hasBattery()) paintCharge(context, scene, [...connected, ...cutOff], palette);
    stroke(context, palette.failed, 2, () => {
      for (const node of of(Look.Drained)) scene.cross(context, node, radius * 0.7);
    });
  } else {
    paintDots(context, scene, [
      [Look.CutOff, palette["node-cut-off"]],
      [Look.Connected, palette.node],
      [Look.Drained, palette.failed],
    ]);
    if (picture.classes) paintRareClasses(context, scene, palette);
  }
  stroke(context, palette.node, 1.25, () => {
    for (const node of of(Look.Off)) {
      scene.outline(context, node, radius);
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

/** A dot has no shape, so the nodes of small classes are drawn larger. */
function paintRareClasses(context: Context, scene: Scene, palette: Palette) {
  const { looks, classes } = scene.picture;
  const shaped = [Look.Connected, Look.CutOff]
    .flatMap((look) => nodesInView(scene, look))
    .filter((node) => scene.shape(node));
  classes?.names.forEach((_, index) => {
    const members = shaped.filter((node) => classes.of[node] === index);
    if (members.length > MOST_SHAPED) return;
    for (const look of [Look.CutOff, Look.Connected]) {
      fill(context, look === Look.CutOff ? palette["node-cut-off"] : palette.ink, () => {
        for (const node of members) if (looks[node] === look) scene.outline(context, node, SHAPED);
      });
    }
  });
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
    for (const node of nodes) scene.outline(context, node, scene.radius);
  });
  context.strokeStyle = colour;
  context.lineWidth = scene.radius < 3 ? 1 : 1.25;
  context.stroke();
  const radius = scene.radius < 4 ? scene.radius : scene.radius - 1.6;
  fill(context, colour, () => {
    for (const node of nodes) {
      const [x, y] = [scene.x(node), scene.y(node)];
      const [shape, share = 0] = [scene.shape(node), scene.picture.fill[node]];
      if (shape) {
        traceShape(context, shape, [x, y], radius, Math.min(1, share));
        continue;
      }
      context.moveTo(x, y);
      context.arc(x, y, radius, TOP, TOP + 2 * Math.PI * share);
    }
  });
}

function paintCharge(context: Context, scene: Scene, nodes: number[], palette: Palette) {
  const { classes } = scene.picture;
  const runsOut = classes?.names.map(scene.traits.hasBattery);
  for (const low of [false, true]) {
    stroke(context, low ? palette.failed : palette.source, 2, () => {
      for (const node of nodes) {
        const charge = scene.picture.charge[node] ?? 0;
        if (charge < LOW_CHARGE !== low || runsOut?.[classes?.of[node] ?? 0] === false) continue;
        const radius = scene.extent(node) + 3;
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
  const half = scene.extent(node);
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
