import { html, nothing, svg, type TemplateResult } from "lit";
import { descriptionOf } from "../../state/description";
import { GLOSSARY } from "../../state/glossary";
import { isLabelled } from "../../state/run/state";
import { traitsOf } from "../../state/run/traits";
import { itemsChange, searchesRoutes } from "../../state/scenario";
import { place } from "../../state/store";
import { ENDINGS } from "../../state/story/words";
import { term } from "../../ui/term";
import "./colouring";

const pie = svg`<circle cx="8" cy="8" r="5" /><path class="solid" d="M8 8V4.6a3.4 3.4 0 1 1-3.4 3.4z" />`;
const cross = svg`<path d="M4.5 4.5l7 7M11.5 4.5l-7 7" />`;
const ring = svg`<circle cx="8" cy="8" r="5.5" />`;
const diamond = svg`<path class="solid" d="M8 3l5 5-5 5-5-5z" />`;
const line = svg`<path d="M1.5 8h13" />`;

const chip = svg`<rect class="solid" x="2" y="2" width="12" height="12" rx="2" /><text x="8" y="11.5">1</text>`;

const CUT_OFF = "No chain of links leads from this node to a source. Only caches can serve it.";
const STALE =
  "This node holds an old version of an item, and cannot tell. The source flashes in this colour when an item changes.";
const SEARCH = "A request on its way, looking for a node that has the item.";
const ANSWER = "A node says that it has the item, or the asker confirms whom it wants it from.";

const ROUTE = "AODV looks for a route, replies with one, or reports one as broken.";

const entry = (style: string, glyph: TemplateResult, text: string, meaning?: string) =>
  html`<li><svg class="glyph ${style}" viewBox="0 0 16 16" aria-hidden="true">${glyph}</svg>${term(text, meaning)}</li>`;

/** What the marks on the canvas mean, leaving out those that this scenario cannot show.
 * `hop-map-keys` stays empty until the marks that few scenarios need are fetched. */
export function renderLegend() {
  const { values } = descriptionOf(place.value.scenario);
  const { events = "" } = values;
  const churns = Object.keys(values).some(
    (key) => key.endsWith("churn.on") && values[key] !== "inf",
  );
  const batteries = [
    entry("source", svg`<path d="M8 2.5a5.5 5.5 0 1 1-5.5 5.5" />`, "Charge"),
    entry("failed", cross, "Drained"),
  ];
  const nodes = isLabelled.value
    ? [
        entry("node", ring, "Node", GLOSSARY.node),
        entry("item", chip, "Cached item", GLOSSARY.cache),
      ]
    : entry("node", pie, "Node", `${GLOSSARY.node} The pie shows how full its cache is.`);
  return html`<div class="legend">
    <ul aria-label="Marks for nodes">
      ${nodes} ${entry("cut-off", isLabelled.value ? ring : pie, "Cut off", CUT_OFF)}
      ${entry("source", svg`<rect class="solid" x="2" y="2" width="12" height="12" rx="3" />`, "Source", GLOSSARY.source)}
      ${traitsOf(0).hasBattery() ? batteries : nothing}
      ${itemsChange(place.value.scenario) ? entry("stale", diamond, "Stale copy", STALE) : nothing}
      ${events.includes(":off:") || churns ? entry("node", svg`${ring}${cross}`, "Switched off") : nothing}
    </ul>
    <ul aria-label="Marks for messages">
      ${entry("search", line, "Search", SEARCH)} ${entry("ack", line, "Answer", ANSWER)}
      ${searchesRoutes(place.value) ? entry("route", line, "Route search", ROUTE) : nothing}
      ${entry("failed", svg`<path class="solid" d="M3 4h10l-5 9z" />`, "Lost")}
    </ul>
    <ul aria-label="How requests end">
      ${entry("local", ring, ENDINGS.local)} ${entry("cache reply", line, "From a cache")}
      ${entry("source reply", line, "From a source")}
      ${entry("failed", svg`${ring}${cross}`, ENDINGS.failed)}
    </ul>
    <hop-map-keys></hop-map-keys><hop-colouring></hop-colouring>
  </div>`;
}
