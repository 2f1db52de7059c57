import { html, nothing } from "lit";
import { classMap } from "lit/directives/class-map.js";
import "../../panels/tour/offer";
import { schemeNames } from "../../state/scenario";
import { Signal } from "../../state/signal";
import { layout, type Panel, place } from "../../state/store";
import { tour } from "../../state/tour";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import "../../panels/inspector/panel";
import { renderLegend } from "../../panels/network/legend";
import "../../panels/network/stage";
import "../../panels/results/details";
import "../../panels/results/scores";
import { offersScript } from "../../panels/script";
import "../../panels/settings/form";
import "../../panels/story/panel";
import { frame, isLabelled, numberOf, select, selection, tab } from "../../state/run/state";
import "../../panels/transport/transport";
import { renderIdeas } from "./ideas";
import { followChoices, openTab } from "./scrolling";
import { ABOVE_RESULTS, MAP_TOOLS } from "./slots";
import "./playground.css";
import "./narrow.css";
import "./fitted.css";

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
  { name: "script", label: "Script", panel: html`<hop-script></hop-script>` },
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
  aspect.value = shape;
});

const shows = (...wanted: Panel[]) => wanted.some((panel) => layout.value.panels.includes(panel));

/** Lays out the playground's panels. */
class Playground extends View {
  constructor() {
    super();
    this.watch(place, layout, tab, selection, aspect, isLabelled, tour);
    this.whileConnected(() => followChoices(this));
  }

  override render() {
    const shape = aspect.value ?? numberOf("area.width") / numberOf("area.height");
    const split = place.value.view === "split";
    const looks = { flat: shape >= FLAT, split, wide: shape >= FLAT || split };
    return html`
      <h1 class="visually-hidden">Hopcache</h1>
      <hop-tour-offer></hop-tour-offer>
      ${shows("header") && !tour.value ? renderIdeas() : nothing}
      <div class="workspace ${classMap(looks)}" .style=${`--aspect: ${shape}`}>
        ${renderSide(this)}
        <div class="results">
          <section class="stage ${shows("network", "transport", "timeline") ? "card" : ""}" aria-label="Simulation">
            ${shows("network") ? html`<hop-stage .tools=${MAP_TOOLS}></hop-stage>` : nothing}
            <hop-status></hop-status>
            ${shows("network") && shows("legend") ? renderLegend() : nothing}
            ${shows("transport", "timeline") ? html`<hop-transport></hop-transport>` : nothing}
          </section>
          <div class="outcomes" ?hidden=${tour.value?.showsResults === false}>
            ${ABOVE_RESULTS}
            ${shows("scores", "charts") ? html`<hop-scores></hop-scores>` : nothing}
            ${shows("details") ? html`<hop-details></hop-details>` : nothing}
          </div>
        </div>
      </div>
    `;
  }
}

function renderSide(page: Playground) {
  if (tour.value)
    return html`<aside class="card side touring" aria-label="Tour"><hop-tour></hop-tour></aside>`;
  const offered = TABS.filter(({ name }) => (name === "script" ? offersScript() : shows(name)));
  const open = offered.find(({ name }) => name === tab.value) ?? offered[0];
  if (!open) return nothing;
  const close = () => {
    tab.value = "settings";
  };
  const skip = () => page.querySelector<HTMLElement>("hop-network .surface")?.focus();
  return html`<aside class="card side ${open.name}" aria-label="Controls">
    <button class="button skip" ?hidden=${!shows("network")} @click=${skip}>Skip to the map</button>
    <div class="tabs" ?hidden=${offered.length < 2}>
      <div class="segmented" role="group" aria-label="Panel">
        ${offered.map(
          ({ name, label }) =>
            html`<button aria-pressed=${name === open.name} @click=${() => openTab(page, name)}>${label}</button>`,
        )}
      </div>
      <button class="button quiet square dismiss" aria-label="Close the inspector" @click=${close}>${icon("close")}</button>
    </div>
    ${open.name === "settings" || open.name === "script" ? nothing : renderSchemeSwitch()}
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
