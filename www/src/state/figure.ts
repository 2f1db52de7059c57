import { Signal } from "./signal";
import { HOME, type Place } from "./store";

/** The figure on show as a place of its own, without whatever the playground was left in. */
export const shownFigure = new Signal<Place>({ ...HOME, view: "figures" });
