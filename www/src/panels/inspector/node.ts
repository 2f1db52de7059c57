// What one node holds and has spent.

import { html, nothing } from "lit";
import type { CachedItem, NodeReport, Picture } from "../../../pkg/core";
import { brief, count, energy, fixed, seconds } from "../../state/format";
import { frame, numberOf, select, selection } from "../../state/run/state";
import { labelOf } from "../../state/story/words";
import "../../ui/console";

/** A longer table would be slow to keep up to date, and is of no use to read. */
export const MOST_ROWS = 150;

export const itemButton = (item: number) =>
  html`<button class="link" aria-label="Show the copies of item ${item}"
    aria-pressed=${item === selection.value.item}
    @click=${() => select({ item: item === selection.value.item ? null : item })}>${item}</button>`;

export const nodeButton = (node: number) =>
  html`<button class="link" aria-label="Inspect node ${labelOf(node, frame.value?.pictures[0])}" @click=${() => select({ node })}>${labelOf(node, frame.value?.pictures[0])}</button>`;

export const renderRest = (all: number) =>
  all > MOST_ROWS ? html`<p class="help">And ${fixed(all - MOST_ROWS)} more.</p>` : nothing;

export function renderFacts(report: NodeReport, { classes }: Picture) {
  const { neighbours, battery_j, energy_uj, source } = report;
  const spent = Object.entries(energy_uj).filter(([, amount]) => amount > 0);
  const total = spent.reduce((sum, [, amount]) => sum + amount, 0);
  const ownBattery = [`class.${report.class}.battery`].find(numberOf) ?? "battery";
  const battery =
    battery_j == null
      ? source
        ? "Mains power"
        : "Never runs out"
      : `${energy(battery_j * 1e6)} left, ${fixed((100 * battery_j) / numberOf(ownBattery), 1)}%`;
  return html`<dl class="facts">
    ${classes && !source ? html`<dt>Class</dt><dd>${report.class}</dd>` : nothing}
    <dt>Neighbours</dt><dd>${fixed(neighbours.length)}</dd>
    <dt>Battery</dt><dd>${battery}</dd>
    <dt>Energy spent</dt><dd>${energy(total)}</dd>
    ${spent.map(([cause, amount]) => html`<dt class="part">${cause}</dt><dd class="part">${energy(amount)}</dd>`)}
  </dl>`;
}

export function renderCache({ cache, used, capacity, counts_bytes, next_victim }: NodeReport) {
  const byScore = cache.toSorted((a, b) => (a.score ?? 0) - (b.score ?? 0));
  const row = ({
    item,
    hops,
    size,
    age,
    score,
    shared,
    stale_for,
    time_left,
  }: CachedItem) => html`<tr>
    <th scope="row">${itemButton(item)}
      ${item === next_victim ? html`<span class="badge bad">next out</span>` : nothing}
      ${shared ? nothing : html`<span class="badge">private</span>`}
      ${stale_for == null ? nothing : html`<span class="badge warn">stale for ${seconds(stale_for)}</span>`}
      ${time_left == null ? nothing : html`<span class="badge">${seconds(time_left)} left</span>`}</th>
    <td class="number">${counts_bytes ? fixed(size) : hops}</td>
    <td class="number">${fixed(age)}</td>
    <td class="number">${brief(score)}</td>
  </tr>`;
  return html`<section aria-label="Cache">
    <h3>Cache <span class="muted">${fixed(used)} of ${count(capacity, counts_bytes ? "byte" : "item")}</span></h3>
    <p class="help">${cache.length > 0 ? "A low score is evicted first. Choose an item to see its copies." : "It holds nothing."}</p>
    <table ?hidden=${cache.length === 0}>
      <thead><tr><th>Item</th><th class="number">${counts_bytes ? "Bytes" : "Hops"}</th>
        <th class="number">Age (s)</th><th class="number">Score</th></tr></thead>
      <tbody>${byScore.slice(0, MOST_ROWS).map(row)}</tbody>
    </table>
    ${renderRest(cache.length)}
  </section>`;
}

/** A script's `this`, and what it has printed on this node. */
export function renderScript({ state }: NodeReport) {
  if (state === undefined) return nothing;
  return html`<hop-console chosen></hop-console>
    <details open>
      <summary>The script’s <code>this</code></summary>
      <ul class="script-state" tabindex="0" aria-label="The script’s this">
        ${(state || "It is empty.").split("\n").map((line) => html`<li>${line}</li>`)}
      </ul>
    </details>`;
}

export function renderIndex({ index }: NodeReport) {
  if (index.length === 0) return nothing;
  const stale = index.filter((entry) => entry.stale).length;
  return html`<details>
    <summary>Index <span class="muted">${count(index.length, "entry", "entries")}, ${fixed(stale)} stale</span></summary>
    <table>
      <thead><tr><th>Item</th><th>Believed to be at</th></tr></thead>
      <tbody>${index.slice(0, MOST_ROWS).map(
        ({ item, holder, stale }) => html`<tr><th scope="row">${itemButton(item)}</th>
          <td>${nodeButton(holder)} ${stale ? html`<span class="badge warn">stale</span>` : nothing}</td></tr>`,
      )}</tbody>
    </table>
    ${renderRest(index.length)}
  </details>`;
}
