import { reducedMotion } from "../../state/motion";
import { player } from "../../state/run/player";
import { frame, readings, recent, selection, telling } from "../../state/run/state";
import { inspectionAsTold, moment } from "../../state/run/telling";
import { markScale } from "../../state/run/viewpoint";
import type { Story } from "../../state/story/story";
import { maps, type ShownMap } from "../../ui/maps";
import { theme } from "../../ui/theme";
import { moreMarks } from "./more-marks";
import { paintLabels } from "./paint-labels";
import { paintGround, paintNodes, paintScale } from "./paint-network";
import {
  FADE,
  lengthOf,
  lifeOf,
  paintAsker,
  paintChosen,
  paintCopies,
  paintDrop,
  paintPassing,
  paintTold,
} from "./paint-requests";
import { FLASH, paintFlash, paintStale } from "./paint-updates";
import { type Palette, readPalette, type Scene } from "./scene";

const MOST_DROPS = 12;
/** A told step is drawn this many times slower than in the running picture. */
const TELLING_PACE = 2.5;

/** Draws one scheme on a canvas, and keeps drawing for as long as something moves. */
export class Renderer implements ShownMap {
  private palette: Palette = readPalette();
  private passing: { story: Story; born: number }[] = [];
  private seen = new WeakSet(recent.value);
  private drops: { node: number; born: number }[] = [];
  private flash: { item: number; born: number } | null = null;
  /** The time of the last update that was seen. */
  private updatedAt = Number.NEGATIVE_INFINITY;
  private toldSince = 0;
  private scheduled = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    readonly scheme: number,
    private readonly scene: () => Scene | null,
  ) {}

  /** Starts following the playground's state; returns the way to stop. */
  start(): () => void {
    const then = (update: () => void) => () => {
      update();
      this.redraw();
    };
    const stops = [
      frame.subscribe(then(() => this.noteDrops())),
      frame.subscribe(() => this.noteUpdate()),
      recent.subscribe(then(() => this.noteStories())),
      telling.subscribe(then(() => this.noteTelling())),
      theme.subscribe(then(() => this.notePalette())),
      markScale.subscribe(then(() => this.notePalette())),
      selection.subscribe(() => this.redraw()),
      moreMarks.subscribe(() => this.redraw()),
      readings.subscribe(() => moreMarks.value && this.redraw()),
      player.asleep.subscribe(() => this.redraw()),
    ];
    maps.add(this);
    return () => {
      maps.delete(this);
      for (const stop of stops) stop();
      cancelAnimationFrame(this.scheduled);
    };
  }

  redraw() {
    this.scheduled ||= requestAnimationFrame(() => {
      this.scheduled = 0;
      if (this.draw(performance.now()) && !player.asleep.value) this.redraw();
    });
  }

  size(): [number, number] {
    const { width = 0, height = 0 } = this.scene()?.camera ?? {};
    return [width, height];
  }

  paint(context: CanvasRenderingContext2D) {
    const scene = this.scene();
    if (scene) this.paintScene(context, scene, performance.now());
  }

  paintLegend(context: CanvasRenderingContext2D, width: number) {
    return moreMarks.value?.paintKeys(context, this.palette, width) ?? 0;
  }

  private notePalette() {
    this.palette = readPalette();
  }

  private noteTelling() {
    this.toldSince = performance.now();
    if (telling.value) [this.passing, this.drops, this.flash] = [[], [], null];
  }

  private noteDrops() {
    const born = performance.now();
    const nodes = telling.value ? [] : (frame.value?.samples[this.scheme]?.drops ?? []);
    const room = Math.max(0, MOST_DROPS - this.drops.length);
    this.drops.push(...nodes.slice(0, room).map((node) => ({ node, born })));
  }

  private noteUpdate() {
    const update = frame.value?.pictures[this.scheme]?.last_update;
    if (update && update.time > this.updatedAt && !telling.value)
      this.flash ??= { item: update.item, born: performance.now() };
    this.updatedAt = update?.time ?? Number.NEGATIVE_INFINITY;
  }

  private noteStories() {
    if (recent.value.length === 0) this.passing = [];
    for (const story of recent.value) {
      if (story.scheme !== this.scheme || this.seen.has(story)) continue;
      this.seen.add(story);
      this.passing.push({ story, born: performance.now() });
    }
  }

  /** True if the next frame will differ. */
  private draw(now: number): boolean {
    const scene = this.scene();
    const context = this.prepare(scene);
    this.passing = this.passing.filter(({ story, born }) => now - born < lifeOf(story));
    this.drops = this.drops.filter(({ born }) => now - born < FADE);
    if (this.flash && now - this.flash.born >= FLASH) this.flash = null;
    return scene !== null && context !== null && this.paintScene(context, scene, now);
  }

  private paintScene(context: CanvasRenderingContext2D, scene: Scene, now: number): boolean {
    context.lineCap = "round";
    context.lineJoin = "round";
    const { palette } = this;
    const still = reducedMotion.matches;
    const told = moment()?.story.scheme === this.scheme ? moment() : undefined;
    const step = told?.step;
    const share = step && !still ? (now - this.toldSince) / (lengthOf(step) * TELLING_PACE + 1) : 1;

    const { item, node } = selection.value;
    const [more, { traits }] = [moreMarks.value, scene];
    const served = traits.mapsService && readings.value[this.scheme]?.metrics.served_map;
    const colour =
      more && served ? () => more.paintService(context, scene, palette, served) : undefined;
    paintGround(context, scene, palette, colour);
    const report = traits.isLossy ? inspectionAsTold(this.scheme, null)?.report : null;
    // A story's hops would be lost among the lines to a node's hearers.
    const heard = report?.node === node && !told ? report : null;
    if (heard) more?.paintHearing(context, scene, palette, heard, traits.fades);
    const paintEach = (paint: typeof paintPassing) => {
      for (const { story, born } of this.passing) {
        paint(context, scene, palette, story, still ? lifeOf(story) - FADE : now - born);
      }
    };
    paintEach(paintPassing);
    paintNodes(context, scene, palette);
    paintStale(context, scene, palette);
    if (this.flash)
      paintFlash(context, scene, palette, this.flash.item, still ? 0 : now - this.flash.born);
    paintEach(paintAsker);
    if (told) {
      context.globalAlpha = scene.picture.labels.length > 0 ? 0.15 : 0.5;
      context.fillStyle = palette.field;
      context.fillRect(...scene.box);
      paintTold(context, scene, palette, told, Math.min(1, share));
    }
    for (const { node, born } of this.drops) paintDrop(context, scene, palette, node, now - born);
    more?.paintBurdens(context, scene, palette, traits.waits);
    if (heard && traits.fades) more?.paintRingLabels(context, scene, palette, heard);
    const nodes = [told?.story.node ?? [], step?.nodes ?? [], node ?? []].flat();
    paintLabels(context, scene, palette, { nodes, item: told?.story.item ?? item });
    const holders = item === null ? undefined : inspectionAsTold(this.scheme, item)?.holders;
    if (holders) paintCopies(context, scene, palette, holders);
    const chosen = scene.held?.node ?? selection.value.node;
    if (chosen !== null) paintChosen(context, scene, palette, chosen);
    paintScale(context, scene, palette);
    return this.passing.length + this.drops.length > 0 || share < 1 || this.flash !== null;
  }

  /** Clears the canvas, with one of its pixels for each of the screen's. */
  private prepare(scene: Scene | null) {
    const { canvas } = this;
    const context = canvas.getContext("2d");
    context?.resetTransform();
    context?.clearRect(0, 0, canvas.width, canvas.height);
    if (!scene || !context) return null;
    const density = devicePixelRatio * markScale.value;
    const width = Math.round(scene.camera.width * density);
    const height = Math.round(scene.camera.height * density);
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    context.scale(density, density);
    return context;
  }
}
