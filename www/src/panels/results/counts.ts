// The measures that a script counts for itself.

import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { brief, fixed } from "../../state/format";
import { named, overTime } from "../../state/plots/plot";
import { readings } from "../../state/run/state";
import { schemeNames } from "../../state/scenario";
import { layout, place } from "../../state/store";
import { term } from "../../ui/term";

const MEANING = "A total that the script counts over all nodes. It starts again after the warm-up.";

/** A card for each, with its total and that total's curve. */
export function renderCounts() {
  const totals = readings.value.map(({ metrics }) => metrics.counts ?? {});
  const names = [...new Set(totals.flatMap(Object.keys))].sort();
  const inWords = (total?: number) => (Number.isInteger(total) ? fixed(total ?? 0) : brief(total));
  const card = (name: string) => html`<section class="card score" aria-label="count.${name}">
    <h2>${term(`count.${name}`, MEANING)}</h2>
    <dl class="values">
      ${schemeNames(place.value).map(
        (label, scheme) => html`<div>
          <dt><span class="key scheme-${scheme}"></span>${label}</dt>
          <dd>${inWords(new Map(Object.entries(totals[scheme] ?? {})).get(name))}</dd>
        </div>`,
      )}
    </dl>
    ${layout.value.panels.includes("charts") ? html`<hop-chart .plot=${() => overTime("Total so far", ({ counts }) => named(counts, name))}></hop-chart>` : nothing}
  </section>`;
  return repeat(names, (name) => name, card);
}
