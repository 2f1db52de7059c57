// What the playground places around its own panels. A panel is mounted by adding it to a list.

import { html, type TemplateResult } from "lit";
import "../../panels/editor";
import "../../panels/exercise";
import "../../panels/export";
import "../../panels/present";
import "./slots.css";

/** In the map's toolbar, before the zoom buttons. */
export const MAP_TOOLS: TemplateResult[] = [
  html`<hop-edit></hop-edit>`,
  html`<hop-present></hop-present>`,
  html`<hop-export></hop-export>`,
];

/** At the top of the results, above the headline numbers. */
export const ABOVE_RESULTS: TemplateResult[] = [html`<hop-exercise></hop-exercise>`];
