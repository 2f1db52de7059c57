// What goes on in the network: requests under way, lost messages, and what the user has chosen.

import type { Step, Story } from "../../state/story/story";
import { clamp } from "./camera";
import { label } from "./paint-network";
import { fill, type Palette, type Scene, stroke } from "./scene";

type Context = CanvasRenderingContext2D;

/** Milliseconds for which a request stays after its last step, and a lost message is marked. */
export const FADE = 1000;
const MOST_LABELS = 12;
/** Of a larger flood, an even sample is drawn. */
const MOST_HOPS = 300;
/** A hop is left out once its ends are this many radio ranges apart. */
const STRETCH = 1.3;

/** How long a step takes in the running picture, in milliseconds. */
export function lengthOf({ kind, turns }: Step): number {
  if (kind === "ask") return 120;
  const each = kind === "search" || kind === "data" ? 110 : 50;
  return Math.min(turns * each, 700);
}

export const lifeOf = (story: Story) =>
  story.steps.reduce((sum, step) => sum + lengthOf(step), FADE);

const leftOf = (story: Story, age: number) => clamp((1.6 * (lifeOf(story) - age)) / FADE, 0, 1);

/** A request's hops in the running picture, `age` milliseconds after it appeared. */
export function paintPassing(
  context: Context,
  scene: Scene,
  palette: Palette,
  story: Story,
  age: number,
) {
  const left = leftOf(story, age);
  let start = 0;
  for (const step of story.steps) {
    if (age < start) break;
    const length = lengthOf(step);
    const since = age - start - length;
    const lingers = step.kind === "data" ? 1 : clamp(1 - since / 900, 0, 1);
    context.globalAlpha = left * lingers;
    paintHops(context, scene, palette, story, step, clamp((age - start) / (length || 1), 0, 1));
    start += length;
  }
  context.globalAlpha = 1;
}

/** The ring around a passing request's node, which takes the colour of its ending. */
export function paintAsker(
  context: Context,
  scene: Scene,
  palette: Palette,
  story: Story,
  age: number,
) {
  const left = leftOf(story, age);
  const ended = age >= lifeOf(story) - FADE;
  const colour = ended ? palette[story.ending] : palette.search;
  context.globalAlpha = left;
  paintMark(context, scene, story.node, colour, ended && story.ending === "failed");
  if (ended) {
    context.globalAlpha = left * 0.22;
    fill(context, colour, () =>
      scene.circle(
        context,
        story.node,
        scene.radius + 5 + 12 * Math.sqrt(Math.max(0, 1 - (lifeOf(story) - age) / FADE)),
      ),
    );
  }
  context.globalAlpha = 1;
}

/** A story at one of its steps, `share` of which is done. The earlier steps stay, paler. */
export function paintTold(
  context: Context,
  scene: Scene,
  palette: Palette,
  { story, step: current }: { story: Story; step: number },
  share: number,
) {
  story.steps.slice(0, current + 1).forEach((step, index) => {
    context.globalAlpha = index === current || step.kind === "data" ? 1 : 0.4;
    paintHops(context, scene, palette, story, step, index === current ? share : 1);
  });
  context.globalAlpha = 1;
  const step = story.steps[current];
  if (!step) return;
  const lost = step.kind === "drop" || (step.kind === "end" && story.ending === "failed");
  const marked = [...new Set([story.node, ...step.nodes])];
  for (const node of marked) {
    const crossed = lost && step.nodes.includes(node);
    paintMark(
      context,
      scene,
      node,
      crossed ? palette.failed : colourOf(step, story, palette),
      crossed,
    );
  }
  for (const node of marked.slice(0, MOST_LABELS)) paintName(context, scene, palette, node);
}

function colourOf({ kind }: Step, { ending }: Story, palette: Palette) {
  if (kind === "search" || kind === "ask" || kind === "request") return palette.search;
  const delivers = kind === "data" || kind === "keep" || kind === "end";
  return delivers ? palette[ending] : palette.ink;
}

function paintHops(
  context: Context,
  scene: Scene,
  palette: Palette,
  story: Story,
  step: Step,
  share: number,
) {
  if (step.hops.length === 0 || context.globalAlpha === 0) return;
  const colour = colourOf(step, story, palette);
  const reached = share * step.turns;
  const longest = STRETCH * scene.picture.range * scene.camera.scale;
  const thin = step.kind !== "data" && colour === palette.ink;
  const weight = scene.radius > 10 ? 1.7 : clamp(scene.radius / 4.5, 0.6, 1.2);
  const width = weight * (step.kind === "data" ? 4 : 1.5);
  scene.clipped(context, () => {
    context.setLineDash(thin ? [2, 4] : []);
    stroke(context, colour, width, () => {
      const stride = Math.ceil(step.hops.length / MOST_HOPS);
      step.hops.forEach(({ from, to, turn }, index) => {
        if (turn >= reached || index % stride !== 0) return;
        // Nodes move on while a request is shown, and a hop must not seem to outreach the radio.
        if (Math.hypot(...scene.offset(from, to)) > longest) return;
        scene.trace(context, from, to, Math.min(1, reached - turn));
      });
    });
  });
}

/** A ring around a node, with a cross through it for a loss. */
function paintMark(context: Context, scene: Scene, node: number, colour: string, lost = false) {
  const radius = scene.radius + 4.5;
  stroke(context, colour, 2, () => {
    scene.circle(context, node, radius);
    if (lost) scene.cross(context, node, radius * Math.SQRT1_2);
  });
}

/** A small triangle above a node at which a message was lost. */
export function paintDrop(
  context: Context,
  scene: Scene,
  palette: Palette,
  node: number,
  age: number,
) {
  const [x, y] = [scene.x(node), scene.y(node) - scene.radius - 4];
  context.globalAlpha = clamp(2 - (2 * age) / FADE, 0, 1);
  fill(context, palette.failed, () => {
    context.moveTo(x, y);
    context.lineTo(x - 5, y - 9);
    context.lineTo(x + 5, y - 9);
  });
  context.globalAlpha = 1;
}

/** The chosen node, with its radio range. */
export function paintChosen(context: Context, scene: Scene, palette: Palette, node: number) {
  context.setLineDash([3, 4]);
  const { area, range } = scene.picture;
  if (!area.schematic) {
    stroke(context, palette.ink, 1, () => scene.circle(context, node, range * scene.camera.scale));
  }
  context.setLineDash([]);
  paintMark(context, scene, node, palette.ink);
  paintName(context, scene, palette, node);
}

/** A square around each node that has a copy of the chosen item. */
export function paintCopies(
  context: Context,
  scene: Scene,
  palette: Palette,
  holders: Uint32Array,
) {
  const half = scene.radius + 5;
  stroke(context, palette.cache, 2.5, () => {
    for (const node of holders)
      context.rect(scene.x(node) - half, scene.y(node) - half, 2 * half, 2 * half);
  });
}

function paintName(context: Context, scene: Scene, palette: Palette, node: number) {
  if (scene.picture.labels.length > 0) return;
  const gap = scene.radius + 7;
  const x = Math.min(scene.x(node) + gap, scene.camera.width - 24);
  label(context, String(node), x, scene.y(node) - gap / 2, palette);
}
