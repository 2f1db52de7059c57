import { html, nothing } from "lit";
import { catalogue } from "../../state/catalogue";
import { openPreset, schemeNames } from "../../state/scenario";
import { Signal } from "../../state/signal";
import { layout, type Panel, place } from "../../state/store";
import { View } from "../../ui/view";
import "../../panels/inspector/panel";
import { renderLegend } from "../../panels/network/legend";
import { viewpoint, WHOLE_WORLD } from "../../state/run/viewpoint";
import "../../panels/network/stage";
import "../../panels/results/details";
import "../../panels/results/scores";
import "../../panels/settings/form";
import "../../panels/story/panel";
import { frame, numberOf, select, selection, tab } from "../../state/run/state";
import "../../panels/transport/transport";
import { ABOVE_RESULTS, MAP_TOOLS } from "./slots";
import "./playground.css";

const HEADINGS: Record<string, string> = {
  lim: "One cache across many nodes",
  choudhary: "Broadcast search without wrap-around",
  young: "Push or pull an index",
  chan: "Evicting to save energy",
  leu: "Sharing as the battery allows",
};

const exportMovement = async () => (await import("../../panels/import/export")).exportMovement();
const EXTRAS = {
  Movement: html`<button class="button" @click=${exportMovement}>Export as ns-2</button>`,
};

const TABS = [
  {
    name: "settings",
    label: "Settings",
    panel: html`<hop-settings .extras=${EXTRAS}></hop-settings>`,
  },
  { name: "inspector", label: "Inspect", panel: html`<hop-inspector></hop-inspector>` },
  { name: "requests", label: "Requests", panel: html`<hop-requests></hop-requests>` },
] as const;

/** An area this much wider than high gets the page's whole width. */
const FLAT = 1.8;

/** The area's width over its height, once a run has told it. */
const aspect = new Signal<number | null>(null);

frame.subscribe((latest) => {
  const picture = latest?.pictures[0];
  if (!picture) return;
  const shape = picture.area.width / picture.area.height;
  if (shape !== aspect.value) viewpoint.value = WHOLE_WORLD;
  aspect.value = shape;
});

const shows = (...wanted: Panel[]) => wanted.some((panel) => layout.value.panels.includes(panel));

/** Lays out the playground's panels. */
class Playground extends View {
  constructor() {
    super();
    this.watch(place, layout, tab, selection, aspect);
  }

  override render() {
    const shape = aspect.value ?? numberOf("area.width") / numberOf("area.height");
    const wide = shape >= FLAT || place.value.view === "split";
    return html`
      ${shows("header") ? renderIntroduction() : html`<h1 class="visually-hidden">Hopcache</h1>`}
      <div class="workspace ${shape >= FLAT ? "flat" : ""} ${wide ? "wide" : ""}" .style=${`--aspect: ${shape}`}>
        <div class="results">
          <section class="stage ${shows("network", "transport", "timeline") ? "card" : ""}" aria-label="Simulation">
            ${shows("network") ? html`<hop-stage .tools=${MAP_TOOLS}></hop-stage>` : nothing}
            <hop-status></hop-status>
            ${shows("network") && shows("legend") ? renderLegend() : nothing}
            ${shows("transport", "timeline") ? html`<hop-transport></hop-transport>` : nothing}
          </section>
          ${ABOVE_RESULTS}
          ${shows("scores", "charts") ? html`<hop-scores></hop-scores>` : nothing}
          ${shows("details") ? html`<hop-details></hop-details>` : nothing}
        </div>
        ${renderSide()}
      </div>
    `;
  }
}

function renderIntroduction() {
  const { presets } = catalogue();
  const current = presets.find(({ name }) => name === place.value.scenario.preset);
  return html`<div class="introduction">
    <div>
      <h1>${HEADINGS[current?.name ?? ""] ?? current?.title}</h1>
      <p class="muted">${current?.summary} <cite title=${current?.title ?? ""}>${current?.authors}</cite></p>
    </div>
    <div class="segmented" role="group" aria-label="Paper">
      ${presets.map(
        ({ name, authors, title }) => html`<button aria-pressed=${name === current?.name}
          title=${title} @click=${() => openPreset(name)}>${authors.split(/[ ,]/)[0]}</button>`,
      )}
    </div>
  </div>`;
}

function renderSide() {
  const offered = TABS.filter(({ name }) => shows(name));
  const open = offered.find(({ name }) => name === tab.value) ?? offered[0];
  if (!open) return nothing;
  const choose = (name: typeof tab.value) => () => {
    tab.value = name;
  };
  return html`<aside class="card side ${open.name}" aria-label="Controls">
    <div class="segmented" role="group" aria-label="Panel" ?hidden=${offered.length < 2}>
      ${offered.map(
        ({ name, label }) =>
          html`<button aria-pressed=${name === open.name} @click=${choose(name)}>${label}</button>`,
      )}
    </div>
    ${open.name === "settings" ? nothing : renderSchemeSwitch()}
    ${open.panel}
  </aside>`;
}

function renderSchemeSwitch() {
  const names = schemeNames(place.value);
  if (place.value.view !== "split" || names.length < 2) return nothing;
  return html`<div class="segmented schemes" role="group" aria-label="Scheme">
    ${names.map(
      (name, scheme) => html`<button aria-pressed=${scheme === selection.value.scheme}
        @click=${() => select({ scheme })}><span>${name}</span></button>`,
    )}
  </div>`;
}

customElements.define("hop-playground", Playground);
