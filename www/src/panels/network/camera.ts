import type { Area } from "../../../pkg/core";
import { CLOSEST, type Viewpoint } from "../../state/run/viewpoint";

export type Point = [x: number, y: number];

const MARGIN = 12;

/** Converts between metres, with y upward, and the pixels of one canvas before `markScale`. */
export class Camera {
  /** Pixels per metre. */
  readonly scale: number;
  private readonly left: number;
  private readonly bottom: number;

  constructor(
    readonly area: Area,
    readonly viewpoint: Viewpoint,
    readonly width: number,
    readonly height: number,
  ) {
    const room = (pixels: number) => Math.max(pixels - 2 * MARGIN, 1);
    const fit = Math.min(room(width) / area.width, room(height) / area.height);
    this.scale = fit * viewpoint.zoom;
    this.left = width / 2 - (area.origin[0] + viewpoint.centre[0] * area.width) * this.scale;
    this.bottom = height / 2 + (area.origin[1] + viewpoint.centre[1] * area.height) * this.scale;
  }

  x(metres: number) {
    return this.left + metres * this.scale;
  }

  y(metres: number) {
    return this.bottom - metres * this.scale;
  }

  /** The point of the area nearest to a pixel. */
  metres([x, y]: Point): Point {
    const { width, height } = this.area;
    const [left, bottom] = this.area.origin;
    return [
      clamp((x - this.left) / this.scale, left, left + width),
      clamp((this.bottom - y) / this.scale, bottom, bottom + height),
    ];
  }

  sees(x: number, y: number, margin: number) {
    return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;
  }

  /** The viewpoint after dragging the picture by some pixels. */
  panned(dx: number, dy: number): Viewpoint {
    return this.moved(this.viewpoint.zoom, -dx, -dy);
  }

  /** The viewpoint after zooming, with the given pixel staying where it is. */
  zoomed(factor: number, [x, y]: Point = [this.width / 2, this.height / 2]): Viewpoint {
    const zoom = clamp(this.viewpoint.zoom * factor, 1, CLOSEST);
    const pull = 1 - this.viewpoint.zoom / zoom;
    return this.moved(zoom, (x - this.width / 2) * pull, (y - this.height / 2) * pull);
  }

  /** The viewpoint that has some pixels in its middle, zoomed out as far as it takes to hold them. */
  framing(points: Point[], margin: number): Viewpoint {
    const along = (axis: 0 | 1, size: number) => {
      const least = points.reduce((it, point) => Math.min(it, point[axis]), Infinity);
      const most = points.reduce((it, point) => Math.max(it, point[axis]), -Infinity);
      return {
        shift: (least + most - size) / 2,
        fit: Math.max(size - 2 * margin, 1) / (most - least),
      };
    };
    const [x, y] = [along(0, this.width), along(1, this.height)];
    const zoom = Math.max(1, this.viewpoint.zoom * Math.min(1, x.fit, y.fit));
    return this.moved(zoom, x.shift, y.shift);
  }

  private moved(zoom: number, dx: number, dy: number): Viewpoint {
    const [x, y] = this.viewpoint.centre;
    const reach = 0.5 / zoom;
    const inside = (share: number) => clamp(share, reach, 1 - reach);
    const across = dx / (this.scale * this.area.width);
    const up = -dy / (this.scale * this.area.height);
    return { zoom, centre: [inside(x + across), inside(y + up)] };
  }
}

export function clamp(value: number, least: number, most: number) {
  return Math.min(most, Math.max(least, value));
}
