import { Signal } from "../signal";

/** The part of the world in view, shared by both canvases of a side-by-side comparison. */
export interface Viewpoint {
  zoom: number;
  /** The centre of the view, as shares of the area's width and height. */
  centre: [x: number, y: number];
}

export const WHOLE_WORLD: Viewpoint = { zoom: 1, centre: [0.5, 0.5] };

export const viewpoint = new Signal(WHOLE_WORLD);
