import { html, nothing } from "lit";
import type { NodeReport, Picture } from "../../../pkg/core";
import { count } from "../../state/format";
import { clock } from "../../state/run/clock";
import {
  askFor,
  interventions,
  moveNode,
  switchNode,
  undo,
  updateItem,
} from "../../state/run/interventions";
import { frame, readings, select, selection, telling } from "../../state/run/state";
import { inspectionAsTold, moment } from "../../state/run/telling";
import { traitsOf } from "../../state/run/traits";
import { place } from "../../state/store";
import { labelOf } from "../../state/story/words";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import { renderHearing } from "./hearing";
import { nodeButton, renderCache, renderFacts, renderIndex, renderScript } from "./node";
import { renderCarried, renderWaiting } from "./waiting";
import "./panel.css";

const MOST_LISTED = 40;
const STATUS = { up: "", off: "Switched off", drained: "Drained", absent: "Not here yet" };

/** Looks into a node or an item, and interferes with the network. */
class Inspector extends View {
  constructor() {
    super();
    this.watch(readings, selection, place, telling);
  }

  override render() {
    const picture = frame.value?.pictures[0];
    const { scheme, node, item } = selection.value;
    const reading = inspectionAsTold(scheme, item);
    const report = node === null ? null : reading?.report;
    return html`
      <div class="pair">
        ${renderChooser("Node", node, picture?.looks.length, (node) => select({ node }))}
        ${renderChooser("Item", item, picture?.items, (item) => select({ item }))}
      </div>
      ${renderMoment()}
      ${item !== null && reading ? renderCopies(item, reading.holders) : nothing}
      ${report && picture ? renderNode(report, picture) : HINTS}
      ${renderInterventions()}
    `;
  }
}

function renderMoment() {
  const now = moment();
  if (!now || now.ending) return nothing;
  return html`<p class="help">As at step ${now.steps.length} of the story. Energy, ages and indexes are
    those of ${clock(now.since)}, and catch up at its end.</p>`;
}

const HINTS = html`<ul class="hints help">
  <li><strong>Choose a node</strong> on the map to see its cache, switch it off or make it ask.</li>
  <li><strong>Choose an item</strong> to see its copies, or to update it at the source.</li>
  <li><strong>Drag a node</strong> to move it. With a finger, choose it first.</li>
  <li><strong>Zoom</strong> with a pinch, a double click, or Ctrl and the wheel.</li>
  <li><strong>By keyboard</strong>, the arrows choose a node on the map, and with Shift they move it.</li>
</ul>`;

function renderChooser(
  label: string,
  chosen: number | null,
  total: number | undefined,
  choose: (id: number | null) => void,
) {
  const last = (total ?? 1) - 1;
  const change = (event: Event) => {
    const input = event.target as HTMLInputElement;
    if (input.reportValidity()) choose(input.value === "" ? null : input.valueAsNumber);
  };
  return html`<label class="field"><span>${label}</span>
    <input type="number" min="0" max=${last} placeholder="0 to ${last}"
      .value=${String(chosen ?? "")} @change=${change} /></label>`;
}

function renderCopies(item: number, holders: Uint32Array) {
  const listed = [...holders.subarray(0, MOST_LISTED)];
  return html`<p class="notice info small copies">
    <strong>Item ${item} is in ${count(holders.length, "cache")}</strong>${listed.length > 0 ? ", boxed on the map:" : "."}
    ${listed.map((node) => html`${nodeButton(node)} `)}${holders.length > MOST_LISTED ? "…" : ""}
  </p>
  <div class="row">
    <button class="button" @click=${() => updateItem(item)}>Update item ${item}</button>
    <span class="help">Its copies become stale.</span>
  </div>`;
}

/** Calls `act` with a form's numbers instead of submitting it, which a sandboxed frame forbids. */
const withNumbers = (act: (...numbers: number[]) => void) => (event: Event) => {
  if (event instanceof KeyboardEvent && event.key !== "Enter") return;
  event.preventDefault();
  const inputs = [...((event.target as Element).closest(".act")?.querySelectorAll("input") ?? [])];
  if (inputs.every((input) => input.reportValidity())) act(...inputs.map((it) => it.valueAsNumber));
};

function renderNode(report: NodeReport, picture: Picture) {
  const { node, label, source, status } = report;
  const { origin, width, height } = picture.area;
  const { waits, isLossy, fades, sourcesHoldAll } = traitsOf(selection.value.scheme);
  const name = labelOf(node, picture);
  const ask = withNumbers((item = 0) => askFor(node, item));
  const move = withNumbers((x = 0, y = 0) => moveNode(node, x, y));
  const metres = (axis: string, least: number, extent: number) =>
    html`<input type="number" required step="any" min=${least} max=${least + extent}
      aria-label="${axis} in metres" placeholder="${axis} (m)" @keydown=${move} />`;
  return html`
    <div class="row spread">
      <h2>${source ? "Source" : "Node"} ${name}
        ${label === String(node) ? nothing : html`<span class="muted small">${name === label ? `number ${node}` : `${label} in the file`}</span>`}
        ${STATUS[status] ? html`<span class="badge bad">${STATUS[status]}</span>` : nothing}</h2>
      <button class="button" ?hidden=${status === "drained" || status === "absent"}
        @click=${() => switchNode(node, status === "off")}>Switch ${status === "off" ? "on" : "off"}</button>
    </div>
    <div class="acts">
      <div class="act" ?hidden=${source || status !== "up"}>
        <input type="number" required min="0" max=${picture.items - 1} aria-label="Item to ask for"
          placeholder="Item" .value=${String(selection.value.item ?? 0)} @keydown=${ask} />
        <button class="button" @click=${ask}>Ask for this item</button>
      </div>
      <div class="act" ?hidden=${picture.area.schematic}>
        ${metres("x", origin[0], width)}${metres("y", origin[1], height)}
        <button class="button" @click=${move}>Move</button>
      </div>
    </div>
    ${renderScript(report)} ${renderFacts(report, picture)}
    ${waits ? renderWaiting(report) : nothing} ${renderCarried(report)}
    ${isLossy ? renderHearing(report, fades && !picture.area.schematic) : nothing} ${renderIndex(report)}
    ${source ? html`<p class="help">${sourcesHoldAll ? "A source has every item." : "A source has its own part of the items."}</p>` : renderCache(report)}
  `;
}

function renderInterventions() {
  const events = interventions();
  if (events.length === 0) return nothing;
  const first = Math.max(0, events.length - MOST_LISTED);
  return html`<section aria-label="Interventions">
    <h3>Interventions</h3>
    <p class="help">They are part of the scenario, so they replay and travel in its link.</p>
    <ul class="events">
      ${events.slice(first).map(
        ({ time, words }, index) => html`<li>
          <span>${words} <span class="muted">at ${clock(time)}</span></span>
          <button class="button quiet square" aria-label="Undo: ${words}"
            @click=${() => undo(first + index)}>${icon("close")}</button>
        </li>`,
      )}
    </ul>
  </section>`;
}

customElements.define("hop-inspector", Inspector);
