import { html, nothing } from "lit";
import { brief, fixed } from "../../state/format";
import { readings } from "../../state/run/state";
import { schemeNames } from "../../state/scenario";
import { layout, place } from "../../state/store";
import { View } from "../../ui/view";
import "./chart";
import "./results.css";

const SCORES = [
  {
    key: "throughput_pct",
    title: "Requests served",
    axis: "Throughput (%)",
    unit: "%",
    factor: 1,
    wanted: 1,
  },
  {
    key: "hops",
    title: "Distance to the item",
    axis: "Mean hops",
    unit: "hops",
    factor: 1,
    wanted: -1,
  },
  {
    key: "energy_uj",
    title: "Energy per request",
    axis: "Energy (mJ)",
    unit: "mJ",
    factor: 1e-3,
    wanted: -1,
  },
] as const;

/** The three headline measures, each against the second scheme, with its curve. */
class Scores extends View {
  constructor() {
    super();
    this.watch(readings, place);
  }

  override render() {
    const { panels } = layout.value;
    return SCORES.map(
      (score) => html`<section class="card score" aria-label=${score.title}>
        ${panels.includes("scores") ? renderNumbers(score) : nothing}
        ${
          panels.includes("charts")
            ? html`<hop-chart .measure=${score.key} .label=${score.axis} .factor=${score.factor}></hop-chart>`
            : nothing
        }
      </section>`,
    );
  }
}

function renderNumbers({ key, title, unit, factor, wanted }: (typeof SCORES)[number]) {
  const names = schemeNames(place.value);
  const values = names.map((_, scheme) => {
    const value = readings.value[scheme]?.metrics[key];
    return value == null ? null : value * factor;
  });
  const warmingUp = readings.value[0]?.metrics.warming_up;
  return html`
    <div class="row spread">
      <h2>${title}</h2>
      ${warmingUp ? html`<span class="badge warn">Warming up</span>` : renderGain(values, wanted)}
    </div>
    <dl class="values">
      ${names.map(
        (name, scheme) => html`<div>
          <dt><span class="key scheme-${scheme}"></span>${name}</dt>
          <dd>${brief(values[scheme])}<small>${unit}</small></dd>
        </div>`,
      )}
    </dl>`;
}

function renderGain([own, other]: (number | null)[], wanted: number) {
  if (own == null || !other) return nothing;
  const ratio = own / other;
  const percent = Math.round(Math.abs(ratio - 1) * 100);
  if (percent === 0) return html`<span class="badge">No change</span>`;
  const words =
    ratio >= 2 ? `${fixed(ratio, 1)}× as high` : `${percent}% ${ratio > 1 ? "higher" : "lower"}`;
  return html`<span class="badge ${(ratio - 1) * wanted > 0 ? "good" : "bad"}">${words}</span>`;
}

customElements.define("hop-scores", Scores);
