import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { brief, fixed } from "../../state/format";
import { type Headline, headlinesOf } from "../../state/headlines";
import { headlinePlot } from "../../state/plots/plot";
import { requestsWait } from "../../state/run/clock";
import { player } from "../../state/run/player";
import { isOutdated, readings, resultScenario, resultSchemes } from "../../state/run/state";
import { namesOf } from "../../state/scenario";
import { layout, place } from "../../state/store";
import { term } from "../../ui/term";
import { View } from "../../ui/view";
import { renderCeiling } from "./ceiling";
import { renderCounts } from "./counts";
import "./chart";
import "./results.css";

/** The headline measures, each against the second scheme, with its curve. */
class Scores extends View {
  constructor() {
    super();
    this.watch(readings, place, player.progress);
  }

  override render() {
    this.ariaBusy = String(isOutdated());
    const { panels } = layout.value;
    const shown = headlinesOf(resultScenario()).filter(
      ({ curve }) => curve || panels.includes("scores"),
    );
    const headlines = repeat(
      shown,
      ({ key }) => key,
      (headline) => html`<section class="card score" aria-label=${headline.title}>
        ${panels.includes("scores") ? renderNumbers(headline) : nothing}
        ${panels.includes("charts") ? renderCurve(headline) : nothing}
        ${panels.includes("charts") && headline.key === "throughput_pct" ? renderCeiling() : nothing}
        ${headline.key === "throughput_pct" ? renderWaitingNote() : nothing}
      </section>`,
    );
    return [headlines, panels.includes("scores") ? renderCounts() : nothing];
  }
}

/** Until the first deadline only successes have ended, and every scheme seems perfect. */
function renderWaitingNote() {
  if (!requestsWait() || player.progress.value?.finished) return nothing;
  return html`<p class="help">Requests that still wait are not counted, so early shares are too high.</p>`;
}

function renderCurve({ curve, factor }: Headline) {
  return curve && html`<hop-chart .plot=${() => headlinePlot(curve, factor)}></hop-chart>`;
}

function renderNumbers({
  key,
  title,
  meaning,
  unit,
  factor,
  wanted,
  ofBatteries,
  rescale,
}: Headline) {
  const renderValue = (value?: number | null) => {
    const [amount, of] = (value != null && rescale?.(value)) || [value, unit];
    return html`<dd>${ofBatteries && amount != null ? fixed(amount) : brief(amount)}<small>${of}</small></dd>`;
  };
  const names = namesOf(resultSchemes());
  const values = names.map((_, scheme) => {
    const value = readings.value[scheme]?.metrics[key];
    return typeof value === "number" ? value * factor : null;
  });
  const warmingUp = readings.value[0]?.metrics.warming_up;
  return html`
    <div class="row spread">
      <h2>${term(title, meaning)}</h2>
      ${warmingUp ? html`<span class="badge warn">Warming up</span>` : renderGain(values, wanted)}
    </div>
    <dl class="values">
      ${names.map(
        (name, scheme) => html`<div>
          <dt><span class="key scheme-${scheme}"></span>${name}</dt>
          ${renderValue(values[scheme])}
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
    ratio >= 2
      ? `${fixed(ratio, ratio < 100 ? 1 : 0)}× as high`
      : `${percent}% ${ratio > 1 ? "higher" : "lower"}`;
  return html`<span class="badge ${(ratio - 1) * wanted > 0 ? "good" : "bad"}">${words}</span>`;
}

customElements.define("hop-scores", Scores);
