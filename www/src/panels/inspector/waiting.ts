// The requests that a node waits for, and those that it carries for others.

import { html, nothing } from "lit";
import type { NodeReport } from "../../../pkg/core";
import { count, span } from "../../state/format";
import { itemButton, MOST_ROWS, nodeButton, renderRest } from "./node";

export function renderWaiting({ waiting }: NodeReport) {
  if (waiting.length === 0) return nothing;
  return html`<section aria-label="Waiting">
    <h3>Waiting <span class="muted">${count(waiting.length, "request")} of its own</span></h3>
    <div class="rows" tabindex="0" role="group" aria-label="What it waits for"><table>
      <thead><tr><th>Item</th><th class="number">So far</th></tr></thead>
      <tbody>${waiting
        .slice(0, MOST_ROWS)
        .map(
          ({ item, age }) =>
            html`<tr><th scope="row">${itemButton(item)}</th><td class="number">${span(age)}</td></tr>`,
        )}</tbody>
    </table>${renderRest(waiting.length)}</div>
  </section>`;
}

export function renderCarried({ carried }: NodeReport) {
  if (carried.length === 0) return nothing;
  const items = carried.filter(({ is_item }) => is_item).length;
  const [ofRequests, ofItems] = [count(carried.length - items, "request"), count(items, "item")];
  return html`<details open aria-label="Carrying">
    <summary>Carrying <span class="muted">${ofRequests}, ${ofItems}</span></summary>
    <div class="rows" tabindex="0" role="group" aria-label="What it carries"><table>
      <thead><tr><th>Item</th><th>Asked by</th><th>Carries</th></tr></thead>
      <tbody>${carried.slice(0, MOST_ROWS).map(
        ({ item, requester, is_item }) => html`<tr><th scope="row">${itemButton(item)}</th>
          <td>${nodeButton(requester)}</td><td>${is_item ? "the item" : "the request"}</td></tr>`,
      )}</tbody>
    </table>${renderRest(carried.length)}</div>
  </details>`;
}
