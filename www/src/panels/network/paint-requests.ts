// What goes on in the network: requests under way, lost messages, and what the user has chosen.

import type { Moment } from "../../state/story/moment";
import type { Line, Step, Story, Tone } from "../../state/story/story";
import { clamp } from "./camera";
import { label } from "./paint-network";
import { fill, type Palette, type Scene, stroke } from "./scene";

type Context = CanvasRenderingContext2D;

/** Milliseconds for which a request stays after its last step, and a lost message is marked. */
export const FADE = 1000;
/** A request of many steps is hurried, so as to pass in this many milliseconds. */
const LONGEST = 4000;
const MOST_LABELS = 12;
/** Of a larger flood, an even sample is drawn. */
const MOST_HOPS = 300;
/** A hop is left out once its ends are this many radio ranges apart. */
const STRETCH = 1.3;

/** How long a step takes in the running picture, in milliseconds. */
export function lengthOf({ subject, turns }: Step): number {
  if (subject === "ask") return 120;
  const each = subject === "search" || subject === "data" ? 110 : 50;
  return Math.min(turns * each, 700);
}

const fullLength = ({ steps }: Story) => steps.reduce((sum, step) => sum + lengthOf(step), 0);

export const lifeOf = (story: Story) => Math.min(fullLength(story), LONGEST) + FADE;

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
  const haste = Math.min(1, LONGEST / fullLength(story));
  let start = 0;
  for (const step of story.steps) {
    if (age < start) break;
    const length = lengthOf(step) * haste;
    const since = age - start - length;
    const lingers = step.subject === "data" ? 1 : clamp(1 - since / 900, 0, 1);
    context.globalAlpha = left * lingers;
    paintHops(context, scene, palette, step, clamp((age - start) / (length || 1), 0, 1));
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
  { story, step: current, steps, ending, losses }: Moment,
  share: number,
) {
  for (const step of steps) {
    context.globalAlpha = step === current || step.subject === "data" ? 1 : 0.4;
    paintHops(context, scene, palette, step, step === current ? share : 1);
  }
  context.globalAlpha = 1;
  const marked = [...new Set([story.node, ...current.nodes])];
  const colour = ending ? palette[ending] : colourOf(current, palette);
  for (const node of marked) {
    // The item's colour around the asker would say that it has been served.
    const waits = node === story.node && !ending;
    paintMark(context, scene, node, waits ? palette.search : colour, ending === "failed");
  }
  for (const node of losses) paintDrop(context, scene, palette, node, 0);
  for (const node of marked.slice(0, MOST_LABELS)) paintName(context, scene, palette, node);
}

const inkOf = (tone: Tone, palette: Palette) => (tone === "answer" ? palette.ink : palette[tone]);

function colourOf({ subject, lines }: Step, palette: Palette) {
  if (subject === "drop") return palette.failed;
  return subject === "keep" || !lines[0] ? palette.ink : inkOf(lines[0].tone, palette);
}

const STYLES: Record<Tone, { width: number; dash: number[] }> = {
  search: { width: 1.5, dash: [] },
  route: { width: 1.5, dash: [6, 4] },
  answer: { width: 1.5, dash: [2, 4] },
  cache: { width: 4, dash: [] },
  source: { width: 4, dash: [] },
};

function paintHops(context: Context, scene: Scene, palette: Palette, step: Step, share: number) {
  if (step.lines.length === 0 || context.globalAlpha === 0) return;
  const reached = share * step.turns;
  const longest =
    STRETCH * Math.max(scene.picture.range, scene.traits.farthest) * scene.camera.scale;
  const weight = scene.radius > 10 ? 1.7 : clamp(scene.radius / 4.5, 0.6, 1.2);
  const trace = ({ from, to, turn, arrives }: Line) => {
    const length = Math.hypot(...scene.offset(from, to));
    // Nodes move on while a request is shown, and a hop must not seem to outreach the radio.
    if (turn >= reached || (arrives && length > longest)) return;
    const extent = arrives ? 1 : Math.min(1, longest / length) / 2;
    scene.trace(context, from, to, extent * Math.min(1, reached - turn));
  };
  scene.clipped(context, () => {
    for (const [tone, { width, dash }] of Object.entries(STYLES)) {
      const lines = step.lines.filter((line) => line.tone === tone);
      const stride = Math.ceil(lines.length / MOST_HOPS);
      if (stride === 0) continue;
      context.setLineDash(dash);
      stroke(context, inkOf(tone as Tone, palette), weight * width, () =>
        lines.filter((_, index) => index % stride === 0).forEach(trace),
      );
    }
  });
}

/** A ring around a node, with a cross through it for a failure. */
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

/** The chosen node, with its radio range if that is a sharp edge. */
export function paintChosen(context: Context, scene: Scene, palette: Palette, node: number) {
  context.setLineDash([3, 4]);
  const { area, classes } = scene.picture;
  if (!area.schematic && !scene.traits.fades) {
    const range =
      scene.traits.rangeOf(classes?.names[classes.of[node] ?? -1]) ?? scene.picture.range;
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
  label(context, String(node), x, Math.max(scene.y(node) - gap / 2, 10), palette);
}
