// The guided start: a few steps on a small network, run by the engine like any other.

import { html, nothing } from "lit";
import { Look } from "../../../pkg/core";
import { descriptionOf } from "../../state/description";
import { energy } from "../../state/format";
import { writeLink } from "../../state/link/link";
import { setValues } from "../../state/run/adjust";
import { askFor } from "../../state/run/interventions";
import { player } from "../../state/run/player";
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
import { keepOrigin, keptOrigin } from "./origin";
import { type Ask, ITEMS, NETWORK, STEPS, type Step } from "./steps";
import "./tour.css";

const GAMMAS = ["1", "2", "3", "4"];
/** The settings that tell the steps from each other, and from any other scenario. */
const TELLTALES = ["layout.sources", "layout.nodes", "policy", "duration"];

const current = new Signal(0);
/** Where the reader was before the tour, with its files, unless the page has been reloaded since. */
let origin: Place | undefined;

const scenarioOf = (step: Step) => changed(HOME.scenario, { ...NETWORK, ...step.values });

function openStep(index: number, replace = true) {
  const step = STEPS[index];
  if (!step) return;
  const versus = step.explores === "cost" ? HOME.versus : null;
  go({ ...HOME, scenario: scenarioOf(step), versus, time: step.time }, { replace });
}

/** The step whose scenario is showing, whatever the reader has asked for or slid since, or -1. */
function stepShowing(): number {
  const { scenario, view } = place.value;
  if (view === "figures" || !keptOrigin()) return -1;
  const { values } = descriptionOf(scenario);
  if (!values["layout.sources"]) return -1;
  return STEPS.findIndex((step) => {
    const own = descriptionOf(scenarioOf(step)).values;
    return TELLTALES.every((key) => own[key] === values[key]);
  });
}

/** The tour is open wherever one of its steps is, so Back and Forward lead into and out of it. */
export function resumeTour() {
  const index = stepShowing();
  if (index >= 0) current.value = index;
  else if (tour.value) tab.value = "settings";
  const showsResults = STEPS[index]?.explores === "cost";
  if (index < 0) tour.value = null;
  else if (tour.value?.showsResults !== showsResults) tour.value = { showsResults };
}

place.subscribe(resumeTour);

export function startTour() {
  if (tour.value) return openStep(0);
  const playing = player.playing.value;
  // With its time in the link, the run goes on from here afterwards.
  if (place.value.view !== "figures") go({ time: player.time() }, { replace: true });
  origin = place.value;
  keepOrigin({ link: writeLink(origin), playing });
  openStep(0, false);
}

/** Back leads into the tour again, unless the reader stays on one of its networks. */
function leave(to?: Place) {
  if (to) go(to);
  if (stepShowing() >= 0) keepOrigin(undefined);
  resumeTour();
  document.getElementById("tour")?.focus({ preventScroll: true });
}

function leaveForOrigin() {
  const { link = "", playing = false } = keptOrigin() ?? {};
  const arrive = (to?: Place) => {
    leave(to);
    if (playing && place.value.view !== "figures") player.play();
  };
  if (origin) return arrive(origin);
  const stop = place.subscribe(() => {
    stop();
    queueMicrotask(arrive);
  });
  location.hash = link;
}

class Tour extends View {
  /** How the reader's requests went, in the order in which they were first made. */
  private readonly outcomes = new Map<Ask, Story>();
  private awaited: Ask | undefined;
  private shown = -1;

  constructor() {
    super();
    this.watch(current, frame, place);
    this.whileConnected(() => telling.subscribe((told) => this.note(told?.story)));
  }

  override updated() {
    if (this.shown === current.value) return;
    this.shown = current.value;
    this.querySelector("h2")?.focus({ preventScroll: true });
    this.parentElement?.scrollTo({ top: 0 });
    // On a phone, what the step is about must show in the room that the tour leaves.
    const subject = STEPS[this.shown]?.explores === "cost" ? ".score" : "hop-network";
    requestAnimationFrame(() =>
      document.querySelector(subject)?.scrollIntoView({ block: "nearest" }),
    );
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
        <button class="button quiet" @click=${leaveForOrigin}>Leave the tour</button>
      </div>
      <h2 tabindex="-1">${step.title}</h2>
      ${step.text.map((text) => html`<p>${explained(text, index < 2 ? [] : undefined)}</p>`)}
      <div class="doing">
        ${step.asks?.map(
          (
            ask,
          ) => html`<button class="button ${ask === due ? "primary" : ""}" @click=${() => this.ask(ask)}>
            ${icon("play")}${ask.action}</button>`,
        )}
        ${step.explores ? renderGamma() : nothing}
        ${step.explores === "spacing" ? renderVariety() : nothing}
      </div>
      ${step.explores ? nothing : this.renderOutcomes()}
      <div class="row spread onward">
        <button class="button" ?hidden=${index === 0} @click=${() => openStep(index - 1)}>Back</button>
        ${
          index < STEPS.length - 1
            ? html`<button class="button ${due ? "" : "primary"}" @click=${() => openStep(index + 1)}>Next</button>`
            : html`<button class="button" @click=${() => leave()}>Stay here</button>
              <button class="button primary" @click=${() => leave(HOME)}>Try 200 nodes</button>`
        }
      </div>
    `;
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
    // On a phone the new row is under the words.
    requestAnimationFrame(() => this.parentElement?.scrollTo({ top: this.scrollHeight }));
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
