import { markScale } from "../../state/run/viewpoint";
import type { Point } from "./camera";

/** What the pointer, fingers and wheel mean on a canvas. Points are in the camera's pixels. */
export interface GestureTarget {
  nodeAt(point: Point, slack: number): number | null;
  /** Whether a finger on this node drags it, rather than scrolling the page. */
  isSelected(node: number): boolean;
  /** Whether the view is zoomed in, so that there is something to pan. */
  canPan(): boolean;
  select(node: number | null): void;
  drag(node: number, to: Point): void;
  drop(node: number, to: Point | null): void;
  pan(dx: number, dy: number): void;
  zoom(factor: number, about: Point): void;
}

const CLICK_SLOP = 5;
const slackOf = (touch: boolean) => (touch ? 20 : 10);

/**
 * Listens on `canvas`. The page keeps the plain wheel, and one finger unless it is on the selected
 * node or the view is zoomed in, so that a canvas never traps scrolling.
 */
export function listenForGestures(canvas: HTMLCanvasElement, target: GestureTarget) {
  const pointers = new Map<number, Point>();
  let press: { start: Point; node: number | null; grabs: boolean; moved: boolean } | null = null;

  const pointOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
    const box = canvas.getBoundingClientRect();
    return [(clientX - box.left) / markScale.value, (clientY - box.top) / markScale.value];
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    const start = pointOf(event);
    const touch = event.pointerType === "touch";
    const node = target.nodeAt(start, slackOf(touch));
    pointers.set(event.pointerId, start);
    canvas.setPointerCapture(event.pointerId);
    if (press?.grabs && press.node !== null) target.drop(press.node, null);
    const grabs = node !== null && (!touch || target.isSelected(node));
    press = pointers.size === 1 ? { start, node, grabs, moved: false } : null;
  });

  canvas.addEventListener("pointermove", (event) => {
    const point = pointOf(event);
    const last = pointers.get(event.pointerId);
    if (!last) {
      canvas.classList.toggle("over-node", target.nodeAt(point, slackOf(false)) !== null);
      return;
    }
    pointers.set(event.pointerId, point);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      const middle: Point = [(point[0] + other[0]) / 2, (point[1] + other[1]) / 2];
      target.zoom(distance(point, other) / Math.max(distance(last, other), 1), middle);
      target.pan((point[0] - last[0]) / 2, (point[1] - last[1]) / 2);
    } else if (press && (press.moved || distance(point, press.start) > CLICK_SLOP)) {
      press.moved = true;
      if (press.grabs && press.node !== null) target.drag(press.node, point);
      else target.pan(point[0] - last[0], point[1] - last[1]);
    }
  });

  const release = (event: PointerEvent) => {
    const completed = event.type === "pointerup";
    pointers.delete(event.pointerId);
    if (press?.moved && press.grabs && press.node !== null) {
      target.drop(press.node, completed ? pointOf(event) : null);
    } else if (press && !press.moved && completed) {
      target.select(press.node);
    }
    press = null;
  };
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", release);

  const keepTouch = (event: TouchEvent) => {
    const ours = event.touches.length > 1 || press?.grabs || target.canPan();
    if (ours && event.cancelable) event.preventDefault();
  };
  canvas.addEventListener("touchmove", keepTouch, { passive: false });

  // A pinch on a trackpad also arrives as the wheel with Ctrl.
  const wheel = (event: WheelEvent) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const notches = Math.max(-40, Math.min(40, event.deltaY));
    target.zoom(Math.exp(-notches / 120), pointOf(event));
  };
  canvas.addEventListener("wheel", wheel, { passive: false });
  canvas.addEventListener("dblclick", (event) => target.zoom(2, pointOf(event)));
}

function distance(a: Point, b: Point) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
