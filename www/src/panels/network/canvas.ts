import { html } from "lit";
import { Look, type Picture } from "../../../pkg/core";
import { count, fixed } from "../../state/format";
import { moveNode } from "../../state/run/interventions";
import { player } from "../../state/run/player";
import { frame, readings, select, selection, status, tab, telling } from "../../state/run/state";
import { lacksEarlier, moment, pictureAsTold } from "../../state/run/telling";
import { traitsOf } from "../../state/run/traits";
import { markScale, viewpoint, WHOLE_WORLD } from "../../state/run/viewpoint";
import type { Moment } from "../../state/story/moment";
import { capital, nameOf } from "../../state/story/words";
import { View } from "../../ui/view";
import { Camera, type Point } from "./camera";
import { listenForGestures } from "./gestures";
import { moreMarks } from "./more-marks";
import { Renderer } from "./renderer";
import { Scene } from "./scene";

/** How much one press of a zoom button or key magnifies. */
export const ZOOM_STEP = 1.6;

/** The pixels that are kept around a step that is brought into view. */
const MARGIN = 32;

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** One scheme's network, with everything that pointer, fingers and keys can do to it. */
export class NetworkCanvas extends View {
  /** Which scheme it shows. Set it before the element enters the page. */
  scheme = 0;
  private readonly canvas = document.createElement("canvas");
  private renderer: Renderer | undefined;
  private size: Point = [0, 0];
  private held: Scene["held"] = null;
  private dropped = false;
  /** The last moment of a story that was brought into view. */
  private followed: Moment | undefined;

  constructor() {
    super();
    this.watch(readings, selection, telling, moreMarks);
    this.whileConnected(() => {
      this.renderer = new Renderer(this.canvas, this.scheme, () => this.scene());
      return this.renderer.start();
    });
    this.whileConnected(() => viewpoint.subscribe(() => this.renderer?.redraw()));
    // A dropped node stays where it was let go until the replay has caught up.
    this.whileConnected(() =>
      status.subscribe(({ kind }) => {
        if (this.dropped && kind !== "seeking") this.hold(null);
      }),
    );
    new ResizeObserver(([entry]) => {
      if (entry) this.size = [entry.contentRect.width, entry.contentRect.height];
      this.renderer?.redraw();
      this.followStory();
    }).observe(this.canvas);
    this.canvas.setAttribute("role", "img");
    this.listen();
  }

  override render() {
    this.canvas.setAttribute("aria-label", this.describe());
    const { node } = selection.value;
    const picture = frame.value?.pictures[this.scheme];
    return html`<div class="surface" role="application" tabindex="0" aria-label="Network"
        aria-describedby="network-keys" @keydown=${this.onKey}>${this.canvas}</div>
      <span class="visually-hidden" role="status">${node === null ? "" : `Chosen: ${nameOf(node, picture)}`}</span>`;
  }

  override updated() {
    this.followStory();
  }

  /** Keeps a story's step in view. A link's own viewpoint stays if it shows any of the step. */
  private followStory() {
    const [now, scene] = [moment(), this.scene()];
    if (!now || now.story.scheme !== this.scheme || !scene || lacksEarlier()) return;
    if (now.step === this.followed?.step) return;
    const isReopened = now.story !== this.followed?.story && !telling.value?.unfolds;
    this.followed = now;
    const ways = now.step.hops.flatMap(({ send }) =>
      send.broadcast ? [] : [send.from, ...send.to],
    );
    const points = [...now.step.nodes, ...ways].map(
      (node): Point => [scene.x(node), scene.y(node)],
    );
    const isSeen = ([x, y]: Point) => scene.camera.sees(x, y, -8);
    if (viewpoint.value.zoom === 1 || points.every(isSeen) || (isReopened && points.some(isSeen)))
      return;
    viewpoint.value = scene.camera.framing(points, MARGIN);
  }

  zoom(factor: number, about?: Point) {
    const camera = this.scene()?.camera;
    if (camera) viewpoint.value = camera.zoomed(factor, about);
  }

  private scene(): Scene | null {
    const picture = pictureAsTold(this.scheme);
    const [width, height] = [this.size[0] / markScale.value, this.size[1] / markScale.value];
    if (!picture || width === 0) return null;
    return new Scene(
      picture,
      new Camera(picture.area, viewpoint.value, width, height),
      this.held,
      traitsOf(this.scheme),
    );
  }

  private describe(): string {
    const picture = pictureAsTold(this.scheme);
    if (!picture) return "The network is not running.";
    const { nodes, looks, link_count, area } = picture;
    const having = (look: Look) => fixed(looks.filter((it) => it === look).length);
    const where = area.schematic
      ? "a diagram of contacts, not a map"
      : `${fixed(area.width)} by ${fixed(area.height)} m`;
    return (
      `${count(nodes, "node")} and ${count(looks.length - nodes, "source")} in ` +
      `${where}, with ${count(link_count, "link")}. ` +
      `${having(Look.CutOff)} cut off, ${having(Look.Drained)} drained, ${having(Look.Off)} switched off.` +
      (moreMarks.value?.describe(picture, traitsOf(this.scheme)) ?? "") +
      describeCaches(picture)
    );
  }

  private listen() {
    listenForGestures(this.canvas, {
      nodeAt: ([x, y], slack) =>
        this.best(
          (dx, dy) => (Math.hypot(dx, dy) <= slack + 4 ? Math.hypot(dx, dy) : null),
          [x, y],
        ),
      isSelected: (node) => node === selection.value.node,
      canPan: () => viewpoint.value.zoom > 1,
      select: (node) => this.choose(node),
      drag: (node, to) => {
        const camera = this.scene()?.camera;
        if (camera) this.hold({ node, at: camera.metres(to) });
      },
      drop: (node, to) => {
        const at = to && this.scene()?.camera.metres(to);
        if (!at) return this.hold(null);
        this.dropped = true;
        moveNode(node, ...at);
      },
      pan: (dx, dy) => this.pan(dx, dy),
      zoom: (factor, about) => this.zoom(factor, about),
    });
  }

  private hold(held: Scene["held"]) {
    this.held = held;
    this.dropped = false;
    this.renderer?.redraw();
  }

  private pan(dx: number, dy: number) {
    const camera = this.scene()?.camera;
    if (camera) viewpoint.value = camera.panned(dx, dy);
  }

  private choose(node: number | null) {
    select(node === null ? { node, item: null } : { node, scheme: this.scheme });
    if (node !== null) tab.value = "inspector";
  }

  /** The node whose offset from a pixel costs least. A cost of null rules a node out. */
  private best(cost: (dx: number, dy: number) => number | null, [x, y]: Point): number | null {
    const scene = this.scene();
    let best = { node: null as number | null, cost: Number.POSITIVE_INFINITY };
    scene?.picture.looks.forEach((look, node) => {
      const own = look === Look.Absent ? null : cost(scene.x(node) - x, scene.y(node) - y);
      if (own !== null && own < best.cost) best = { node, cost: own };
    });
    return best.node;
  }

  private onKey(event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) this.onArrow(arrow, event.shiftKey);
    else if (event.key === "+" || event.key === "=") this.zoom(ZOOM_STEP);
    else if (event.key === "-") this.zoom(1 / ZOOM_STEP);
    else if (event.key === "0") viewpoint.value = WHOLE_WORLD;
    else if (event.key === "Escape") this.choose(null);
    else if (event.key === " ") player[player.playing.value ? "pause" : "play"]();
    else return;
    event.preventDefault();
  }

  /** Chooses the next node in a direction, or with `moves` takes the chosen one that way. */
  private onArrow([right, down]: Point, moves: boolean) {
    const scene = this.scene();
    if (!scene) return;
    const { camera, picture } = scene;
    const { node } = selection.value;
    const middle: Point = [camera.width / 2, camera.height / 2];
    if (node === null) return this.choose(this.best(Math.hypot, middle));
    const from: Point = [scene.x(node), scene.y(node)];
    if (moves) {
      const stride = (picture.range / 2) * camera.scale;
      return moveNode(node, ...camera.metres([from[0] + right * stride, from[1] + down * stride]));
    }
    const next = this.best((dx, dy) => {
      const ahead = dx * right + dy * down;
      return ahead > 0 ? ahead + 2 * Math.abs(dx * down + dy * right) : null;
    }, from);
    if (next === null) return;
    this.choose(next);
    const [x, y] = [scene.x(next), scene.y(next)];
    if (!camera.sees(x, y, -24)) this.pan(middle[0] - x, middle[1] - y);
  }
}

/** What a small network's map shows of its caches. */
function describeCaches(picture: Picture): string {
  const sentences = picture.labels.map(({ items: all, held }, node) => {
    const items = all.slice(-4);
    const more = held > items.length ? ` and ${held - items.length} more` : "";
    return held > 0 ? ` ${capital(nameOf(node, picture))} holds ${items.join(", ")}${more}.` : "";
  });
  return sentences.join("");
}

customElements.define("hop-network", NetworkCanvas);
