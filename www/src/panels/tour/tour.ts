// The guided start: a few steps on a small network, run by the engine like any other.

import { html, nothing } from "lit";
import { Look } from "../../../pkg/core";
import { descriptionOf } from "../../state/description";
import { energy } from "../../state/format";
import { setValues } from "../../state/run/adjust";
import { askFor } from "../../state/run/interventions";
import { frame, tab, telling } from "../../state/run/state";
import { changed } from "../../state/scenario";
import { Signal } from "../../state/signal";
import { go, HOME, type Place, place } from "../../state/store";
import type { Story } from "../../state/story/story";
import { tour } from "../../state/tour";
import { icon } from "../../ui/icons";
import "../../ui/slider";
import { explained } from "../../ui/term";
import { View } from "../../ui/view";
import { type Ask, ITEMS, NETWORK, STEPS } from "./steps";
import "./tour.css";

const GAMMAS = ["1", "2", "3", "4"];

const current = new Signal(0);
/** Where the reader was before the tour. */
let origin: Place = HOME;

function openStep(index: number, replace = true) {
  const step = STEPS[index];
  if (!step) return;
  const showsResults = step.explores === "cost";
  const scenario = changed(HOME.scenario, { ...NETWORK, ...step.values });
  go(
    { ...HOME, scenario, versus: showsResults ? HOME.versus : null, time: step.time },
    { replace },
  );
  current.value = index;
  tour.value = { showsResults };
}

export function startTour() {
  if (!tour.value) origin = place.value;
  openStep(0, Boolean(tour.value));
}

function close() {
  tour.value = null;
  tab.value = "settings";
}

function leave(to?: Place) {
  close();
  if (to) go(to);
  document.getElementById("tour")?.focus({ preventScroll: true });
}

class Tour extends View {
  /** How the reader's requests went, in the order in which they were first made. */
  private readonly outcomes = new Map<Ask, Story>();
  private awaited: Ask | undefined;

  constructor() {
    super();
    this.watch(current, frame, place);
    this.whileConnected(() => telling.subscribe((told) => this.note(told?.story)));
    // Whatever else the reader opens, by a link, a file or the header, ends the tour.
    this.whileConnected(() =>
      place.subscribe(({ scenario, view }) => {
        const elsewhere = scenario.values["layout.sources"] !== NETWORK["layout.sources"];
        if (elsewhere || view === "figures") close();
      }),
    );
    this.whileConnected(() => {
      addEventListener("popstate", close);
      return () => removeEventListener("popstate", close);
    });
  }

  override firstUpdated() {
    this.querySelector("h2")?.focus();
  }

  override render() {
    const index = current.value;
    const step = STEPS[index];
    if (!step) return nothing;
    const due = step.asks?.find((ask) => !this.outcomes.has(ask));
    // The first steps bring in the words that the rest of the page takes for granted.
    return html`
      <div class="row spread">
        <span class="muted small">Step ${index + 1} of ${STEPS.length}</span>
        <button class="button quiet" @click=${() => leave(origin)}>Leave the tour</button>
      </div>
      <h2 tabindex="-1">${step.title}</h2>
      ${step.text.map((text) => html`<p>${explained(text, index < 2 ? [] : undefined)}</p>`)}
      ${step.asks?.map(
        (
          ask,
        ) => html`<button class="button ${ask === due ? "primary" : ""}" @click=${() => this.ask(ask)}>
          ${icon("play")}${ask.action}</button>`,
      )}
      ${step.explores ? renderGamma() : this.renderOutcomes()}
      ${step.explores === "spacing" ? renderVariety() : nothing}
      <div class="row spread onward">
        <button class="button" ?hidden=${index === 0} @click=${() => this.turnTo(index - 1)}>Back</button>
        ${
          index < STEPS.length - 1
            ? html`<button class="button ${due ? "" : "primary"}" @click=${() => this.turnTo(index + 1)}>Next</button>`
            : html`<button class="button" @click=${() => leave()}>Stay here</button>
              <button class="button primary" @click=${() => leave(HOME)}>Try 200 nodes</button>`
        }
      </div>
    `;
  }

  private async turnTo(index: number) {
    openStep(index);
    await this.updateComplete;
    this.querySelector("h2")?.focus();
  }

  /** Each request starts from the step's own network, whatever was asked before. */
  private ask(ask: Ask) {
    openStep(current.value);
    this.awaited = ask;
    askFor(ask.node, ask.item);
  }

  private note(story?: Story) {
    const ask = this.awaited;
    if (!ask || story?.node !== ask.node || story.item !== ask.item) return;
    this.outcomes.set(ask, story);
    this.awaited = undefined;
    this.requestUpdate();
    // On a phone the map is under the text. By the next frame it has its caption.
    requestAnimationFrame(() =>
      document.querySelector("hop-stage")?.scrollIntoView({ block: "nearest" }),
    );
  }

  private renderOutcomes() {
    return html`<table aria-label="Your requests" ?hidden=${this.outcomes.size === 0}>
      <thead><tr><th>Request</th><th>Served from</th><th class="number">Energy</th></tr></thead>
      <tbody>${[...this.outcomes].map(
        ([{ row }, story]) => html`<tr>
          <th scope="row">${row}</th>
          <td>${story.ending === "failed" ? "Nowhere" : story.summary}</td>
          <td class="number">${story.energy > 0 ? energy(story.energy) : "None"}</td>
        </tr>`,
      )}</tbody>
    </table>`;
  }
}

function renderGamma() {
  const { gamma } = descriptionOf(place.value.scenario).values;
  const slide = (gamma: string) => setValues({ gamma }, { replace: true });
  return html`<div class="gamma">
    <strong>Γ = ${gamma}</strong>
    <hop-slider label="Γ" .stops=${GAMMAS} .value=${gamma} .onSlide=${slide}></hop-slider>
  </div>`;
}

function renderVariety() {
  const picture = frame.value?.pictures[0];
  const cutOff = picture?.labels.filter((_, node) => picture.looks[node] === Look.CutOff) ?? [];
  const distinct = new Set(cutOff.flatMap(({ items }) => items)).size;
  return html`<p class="notice info" role="status" ?hidden=${cutOff.length === 0}>
    The nodes that are cut off hold <strong>${distinct} of the ${ITEMS} items</strong> between them.
  </p>`;
}

customElements.define("hop-tour", Tour);
