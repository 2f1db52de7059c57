import { Signal } from "../signal";
import { amendParams, place, type Values } from "../store";
import { frame } from "./state";

/** The part of the world in view, shared by both canvases of a side-by-side comparison. */
export interface Viewpoint {
  zoom: number;
  /** The centre of the view, as shares of the area's width and height. */
  centre: [x: number, y: number];
}

export const CLOSEST = 200;
/** Milliseconds for which a drag or a pinch must rest before the link follows it. */
const STILL_FOR = 120;

export const WHOLE_WORLD: Viewpoint = { zoom: 1, centre: [0.5, 0.5] };

export const viewpoint = new Signal(WHOLE_WORLD);

/** More links than this in view are a blur, and too slow to draw. */
const MOST_LINKS_IN_VIEW = 4000;

/** The most links that a network may have for them to be drawn at a zoom. */
export const drawableLinks = (zoom: number) => MOST_LINKS_IN_VIEW * zoom ** 2;

/** How many times larger than usual the map draws its marks, lines and text. */
export const markScale = new Signal(1);

function linkedViewpoint(): Viewpoint {
  const { zoom: magnification, centre = "" } = place.value.params;
  const zoom = Math.min(Number(magnification), CLOSEST);
  if (!(zoom > 1)) return WHOLE_WORLD;
  const inside = (text?: string) => {
    const share = Number.parseFloat(text ?? "");
    return Number.isNaN(share) ? 0.5 : Math.min(1 - 0.5 / zoom, Math.max(0.5 / zoom, share));
  };
  const [x, y] = centre.split(",");
  return { zoom, centre: [inside(x), inside(y)] };
}

/** Keeps the viewpoint in the link, as `zoom` and `centre`. Call it once. */
export function followViewpoint() {
  const textOf = ({ zoom, centre }: Partial<Values>) => `${zoom} ${centre}`;
  let agreed = textOf({});
  let postponed = 0;
  /** The shape of the area that the viewpoint is meant for, once a run has told it. */
  let shape: number | undefined;

  const readLink = () => {
    if (textOf(place.value.params) === agreed) return;
    agreed = textOf(place.value.params);
    shape = undefined;
    viewpoint.value = linkedViewpoint();
    clearTimeout(postponed);
  };
  const writeLink = () => {
    const { zoom, centre } = viewpoint.value;
    const short = (number: number) => String(Number(number.toFixed(5)));
    const params = zoom > 1 ? { zoom: short(zoom), centre: centre.map(short).join() } : {};
    agreed = textOf(params);
    if (place.value.view !== "figures") amendParams({ zoom: params.zoom, centre: params.centre });
  };

  readLink();
  place.subscribe(readLink);
  viewpoint.subscribe(() => {
    clearTimeout(postponed);
    postponed = setTimeout(writeLink, STILL_FOR);
  });
  frame.subscribe((latest) => {
    const area = latest?.pictures[0]?.area;
    if (!area) return;
    if (shape !== undefined && shape !== area.width / area.height) viewpoint.value = WHOLE_WORLD;
    shape = area.width / area.height;
  });
}
