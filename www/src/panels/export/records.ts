// The offers of what happened in full: a row for each request or node, and the events.

import { html, nothing } from "lit";
import { descriptionOf } from "../../state/description";
import { player } from "../../state/run/player";
import { isOutdated, selection, telling } from "../../state/run/state";
import { schemeNames, schemesOf } from "../../state/scenario";
import { place, type Scenario } from "../../state/store";
import { View } from "../../ui/view";
import { inWorker, type Offer, type Saver } from "./saver";
import type { Excerpt } from "./service";

/** The seconds before now that the trace covers at first. */
const USUAL_SPAN = 60;

const scenarioOf = (scheme: number) =>
  schemesOf(place.value).scenarios[scheme] ?? place.value.scenario;

const durationOf = (scenario: Scenario) => Number(descriptionOf(scenario).values.duration);

/** Where two schemes are compared, a file says whose it is. */
function fileOf(scheme: number, what: string) {
  const names = schemeNames(place.value);
  return names.length > 1 ? `${names[scheme]?.slice(0, 60)} ${what}` : what;
}

export class RecordOffers extends View {
  private scheme = Math.min(selection.value.scheme, schemeNames(place.value).length - 1);
  private readonly times = { from: "", to: "" };

  constructor(private readonly saver: Saver) {
    super();
    this.watch(saver.news, telling);
    const from = Math.max(0, Math.ceil(player.time()) - USUAL_SPAN);
    this.times.from = String(from);
    this.times.to = String(Math.min(from + USUAL_SPAN, durationOf(place.value.scenario)));
  }

  override render() {
    const offers = [
      this.records("Requests", "who asked for what, when and where, how it ended and its cost"),
      this.records("Nodes", "its requests, its energy by cause, and what it relayed and served"),
      this.span(),
      ...this.story(),
    ];
    return html`${this.renderSchemes()}
      <ul>${offers.map((offer) => this.saver.renderOffer(offer))}</ul>`;
  }

  private renderSchemes() {
    const names = schemeNames(place.value);
    const choose = (event: Event) => {
      this.scheme = (event.target as HTMLSelectElement).selectedIndex;
      this.requestUpdate();
    };
    if (names.length < 2) return nothing;
    return html`<div class="row small">
      <label for="export-scheme">Scheme</label>
      <select id="export-scheme" @change=${choose}>
        ${names.map((name, scheme) => html`<option .selected=${scheme === this.scheme}>${name}</option>`)}
      </select>
    </div>`;
  }

  private records(name: "Requests" | "Nodes", columns: string): Offer {
    const scenario = scenarioOf(this.scheme);
    const file = name === "Requests" ? "requests" : "nodes";
    const CSV = (cancelled: AbortSignal) =>
      inWorker(cancelled, (api) =>
        api.records(scenario, file, this.saver.listener(0, durationOf(scenario))),
      );
    const help = `A row for each, over the whole run: ${columns}.`;
    return { name, help, ready: true, makers: { CSV }, file: fileOf(this.scheme, file) };
  }

  private span(): Offer {
    const field = (end: "from" | "to") => {
      const note = (event: Event) => {
        this.times[end] = (event.target as HTMLInputElement).value;
      };
      return html`<input type="text" inputmode="decimal" aria-label="Trace ${end} (s)"
        .value=${this.times[end]} @input=${note} />`;
    };
    const JSONL = async (cancelled: AbortSignal) =>
      this.trace(cancelled, this.scheme, this.chosenTimes());
    const help = html`Every event, one to a line,
      <span class="times">from ${field("from")} to ${field("to")} s.</span>`;
    const file = fileOf(this.scheme, "trace");
    return { name: "Trace", help, ready: true, makers: { JSONL }, file };
  }

  private chosenTimes() {
    const duration = durationOf(scenarioOf(this.scheme));
    const read = (text: string) => (text.trim() ? Number(text) : Number.NaN);
    const [from, to] = [read(this.times.from), read(this.times.to)];
    if (from >= 0 && from <= duration && to >= from) return { from, to };
    throw new Error(`give two times in plain seconds, from 0 to ${duration}, the earlier first`);
  }

  private story(): Offer[] {
    const story = telling.value?.story;
    if (!story || isOutdated()) return [];
    const { scheme, request, asker, item } = story;
    const JSONL = (cancelled: AbortSignal) => this.trace(cancelled, scheme, { request });
    const help = `Every event of the open story: ${asker} asks for item ${item}.`;
    const file = fileOf(scheme, `request ${request}`);
    return [{ name: "This request", help, ready: true, makers: { JSONL }, file }];
  }

  private trace(cancelled: AbortSignal, scheme: number, excerpt: Excerpt) {
    const scenario = scenarioOf(scheme);
    const { from, to } = "request" in excerpt ? { from: 0, to: 0 } : excerpt;
    const tell = this.saver.listener(from, Math.min(to, durationOf(scenario)));
    return inWorker(cancelled, (api) => api.trace(scenario, excerpt, tell));
  }
}

customElements.define("hop-export-records", RecordOffers);
