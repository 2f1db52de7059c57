import { Signal } from "./signal";

/** Whether the user has asked their system for less movement. */
export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** Whether the page is in a tab that is not in view, where nothing needs to move. */
export const pageHidden = new Signal(false);
