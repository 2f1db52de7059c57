import { html, nothing } from "lit";
import type { Metrics } from "../../../pkg/core";
import { catalogue } from "../../state/catalogue";
import { brief, fixed } from "../../state/format";
import { headlinesOf } from "../../state/headlines";
import { report } from "../../state/link/faults";
import { overTime } from "../../state/plots/plot";
import { player } from "../../state/run/player";
import { isOutdated, readings, resultScenario } from "../../state/run/state";
import { traitsOf } from "../../state/run/traits";
import { layout, place } from "../../state/store";
import { CAUSES } from "../../state/story/words";
import { View } from "../../ui/view";
import { type Row, renderCard, renderHead, valuesOf } from "./card";

/** A measure by its key, which is also its field. */
const measured = (metrics: Metrics, key: string) => metrics[key as keyof Metrics] as number | null;

const share = (label: string, key: string, meaning?: string): Row => ({
  label,
  meaning,
  read: (metrics) =>
    metrics.requests ? (100 * (measured(metrics, key) ?? 0)) / metrics.requests : null,
});

const plain = (label: string, key: keyof Metrics): Row => ({
  label,
  read: (metrics) => measured(metrics, key),
});

const ANSWERS = [
  share("Own cache", "local_hits"),
  share("A neighbour", "neighbour_hits"),
  share("A farther cache", "remote_hits"),
  share("A source", "source_hits"),
];

const FAILURES = Object.entries(CAUSES).map(([cause, { label, reason }]) =>
  share(label, `fail_${cause.replace("-", "_")}`, `It failed because ${reason}.`),
);

const ENERGY = [
  "Search",
  "Request",
  "Data",
  "Upkeep",
  "Routing",
  "Consistency",
  "Overhearing",
  "Idle",
].map(
  (label): Row => ({
    label,
    read: (metrics) => (measured(metrics, `energy_${label.toLowerCase()}_uj`) ?? 0) / 1000,
  }),
);

const LATENCY = [
  plain("Mean", "latency_ms"),
  plain("Median", "latency_median_ms"),
  plain("95th percentile", "latency_p95_ms"),
];

const FRESHNESS = [
  share("Stale", "stale_hits", "It got an old version of the item."),
  share(
    "Served unconfirmed",
    "served_unconfirmed",
    "No source confirmed its copy in time, and it used it anyway.",
  ),
  share(
    "Failed unconfirmed",
    "fail_unconfirmed",
    "No source confirmed its copy in time, so it did without.",
  ),
];

const CARRYING: Row[] = [
  {
    label: "Copies per served request",
    meaning: "The copies of requests and items that nodes took to carry for others.",
    read: (metrics) => metrics.copies_per_served,
    inWords: brief,
  },
  {
    label: "Buffer drops",
    meaning: "Carried requests and items that were thrown away for lack of room.",
    read: (metrics) => metrics.buffer_drops ?? 0,
    inWords: fixed,
  },
];

const LIFETIME = [
  plain("Live nodes", "live_nodes"),
  plain("First death (s)", "first_death_s"),
  plain("Half dead (s)", "half_dead_s"),
  plain("Requests served", "served"),
];

/** What lies behind the headline measures. */
class Details extends View {
  private listsAll = false;
  /** Fetched when it is first opened, and there only while it is open. */
  private renderSpread: (() => unknown) | undefined;

  constructor() {
    super();
    this.watch(player.progress, place);
  }

  override render() {
    this.ariaBusy = String(isOutdated());
    const occurring = (rows: Row[]) =>
      rows.filter(({ read }) => readings.value.some(({ metrics }) => read(metrics)));
    const toggle = (event: Event) => {
      this.listsAll = (event.target as HTMLDetailsElement).open;
      this.requestUpdate();
    };
    const hasClasses = readings.value.some(({ metrics }) => metrics.classes?.length);
    if (hasClasses) loadClasses();
    return html`
      ${hasClasses ? html`<hop-class-results></hop-class-results>` : nothing}
      ${traitsOf(0).hasBattery() ? renderLifetime() : nothing}
      <div class="breakdowns">
        ${renderCard("Who answered", "% of requests", ANSWERS)}
        ${renderCard("Why requests failed", "% of requests", occurring(FAILURES))}
        ${occurring(FRESHNESS).length > 0 ? renderCard("Freshness", "% of requests", FRESHNESS) : nothing}
        ${renderCard("Energy by cause", "mJ a request", occurring(ENERGY))}
        ${renderCard("Latency", "ms", LATENCY)}
        ${occurring(CARRYING).length > 0 ? renderCard("Carrying", "So far", CARRYING) : nothing}
      </div>
      <details class="card" @toggle=${this.toggleSpread}>
        <summary>Distributions and fairness</summary>
        ${this.renderSpread?.()}
      </details>
      <details class="card" @toggle=${toggle}>
        <summary>All measures</summary>
        ${this.listsAll ? renderAll() : nothing}
      </details>
    `;
  }

  private async toggleSpread({ target }: Event) {
    const spread = await import("./spread").catch(failed("The distributions"));
    this.renderSpread =
      spread && (target as HTMLDetailsElement).open ? spread.renderSpread : undefined;
    this.requestUpdate();
  }
}

const failed = (what: string) => (error: unknown) => report(error, `${what} could not be shown`);

let hasAskedForClasses = false;

function loadClasses() {
  if (!hasAskedForClasses) import("./classes").catch(failed("The classes’ results"));
  hasAskedForClasses = true;
}

function renderLifetime() {
  const leads = headlinesOf(resultScenario()).some(({ key }) => key === "live_nodes");
  const charted = leads && layout.value.panels.includes("charts");
  const whole = (value: number | null | undefined) => (value == null ? "–" : fixed(value));
  return html`<section class="card lifetime" aria-label="Lifetime">
    <div>
      <h2>Lifetime</h2>
      <table>${renderHead("So far")}<tbody>${LIFETIME.map(
        (row) => html`<tr><th scope="row">${row.label}</th>
          ${valuesOf(row).map((value) => html`<td class="number">${whole(value)}</td>`)}</tr>`,
      )}</tbody></table>
    </div>
    ${charted ? nothing : html`<hop-chart .plot=${() => overTime("Live nodes", (all) => all.live_nodes)}></hop-chart>`}
  </section>`;
}

function renderAll() {
  const exact = (value: number | null | undefined) =>
    value == null ? "–" : fixed(value, Number.isInteger(value) ? 0 : 4);
  return html`<table class="all">${renderHead("Measure")}<tbody>${catalogue().measures.map(
    ({ key, label, unit, help }) => html`<tr data-measure=${key}>
      <th scope="row">${label}${unit && ` (${unit})`}<span class="help">${help}</span></th>
      ${player.progress.value?.measures.map((values) => html`<td class="number">${exact(values[key])}</td>`)}
    </tr>`,
  )}</tbody></table>`;
}

customElements.define("hop-details", Details);
