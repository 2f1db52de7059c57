import { html, nothing, svg, type TemplateResult } from "lit";
import { hasBatteries } from "../../state/run/state";
import { descriptionOf } from "../../state/scenario";
import { place } from "../../state/store";
import { ENDINGS } from "../../state/story/words";

const pie = svg`<circle cx="8" cy="8" r="5" /><path class="solid" d="M8 8V4.6a3.4 3.4 0 1 1-3.4 3.4z" />`;
const cross = svg`<path d="M4.5 4.5l7 7M11.5 4.5l-7 7" />`;
const ring = svg`<circle cx="8" cy="8" r="5.5" />`;
const line = svg`<path d="M1.5 8h13" />`;

const entry = (style: string, glyph: TemplateResult, text: string) =>
  html`<li><svg class="glyph ${style}" viewBox="0 0 16 16" aria-hidden="true">${glyph}</svg>${text}</li>`;

/** What the marks on the canvas mean, leaving out those that this scenario cannot show. */
export function renderLegend() {
  const { events = "" } = descriptionOf(place.value.scenario).values;
  const batteries = [
    entry("source", svg`<path d="M8 2.5a5.5 5.5 0 1 1-5.5 5.5" />`, "Charge"),
    entry("failed", cross, "Drained"),
  ];
  return html`<div class="legend">
    <ul aria-label="Marks for nodes">
      ${entry("node", pie, "Cache fill")} ${entry("cut-off", pie, "Cut off")}
      ${entry("source", svg`<rect class="solid" x="2" y="2" width="12" height="12" rx="3" />`, "Source")}
      ${hasBatteries() ? batteries : nothing}
      ${events.includes(":off:") ? entry("node", svg`${ring}${cross}`, "Switched off") : nothing}
    </ul>
    <ul aria-label="Marks for messages">
      ${entry("search", line, "Search")} ${entry("ack", line, "Ack")}
      ${entry("failed", svg`<path class="solid" d="M3 4h10l-5 9z" />`, "Lost")}
    </ul>
    <ul aria-label="How requests end">
      ${entry("local", ring, ENDINGS.local)} ${entry("cache reply", line, "From a cache")}
      ${entry("source reply", line, "From a source")}
      ${entry("failed", svg`${ring}${cross}`, ENDINGS.failed)}
    </ul>
  </div>`;
}
