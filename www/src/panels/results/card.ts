// Tables with a column for each scheme.

import { html } from "lit";
import type { Metrics } from "../../../pkg/core";
import { brief, span } from "../../state/format";
import { readings, resultSchemes } from "../../state/run/state";
import { namesOf } from "../../state/scenario";
import { term } from "../../ui/term";

type Value = number | null | undefined;

export interface Row {
  label: string;
  meaning?: string | undefined;
  read(metrics: Metrics): Value;
  /** For a row whose unit is its own. It has no bars. */
  inWords?(value: number): string;
}

/** Milliseconds from which times read as seconds, minutes and hours. */
const LONG = 10_000;

export const valuesOf = ({ read }: Row) => readings.value.map(({ metrics }) => read(metrics));

const largestOf = (rows: Row[]) =>
  Math.max(Number.MIN_VALUE, ...rows.flatMap(valuesOf).map((value) => value ?? 0));

export function renderHead(first: string) {
  return html`<thead><tr>
    <th scope="col">${first}</th>
    ${namesOf(resultSchemes()).map((name) => html`<th scope="col" class="number" title=${name}>${name}</th>`)}
  </tr></thead>`;
}

export function renderTable(unit: string, rows: Row[]) {
  const largest = largestOf(rows);
  const isLong = unit === "ms" && largest >= LONG;
  const usual = isLong ? (value: number) => span(value / 1000) : brief;
  const bar = (value: Value, scheme: number) =>
    html`<span class="bar scheme-${scheme}" .style=${`--share: ${(value ?? 0) / largest}`}></span>`;
  return html`<table ?hidden=${rows.length === 0}>
    ${renderHead(isLong ? "Time" : unit)}
    <tbody>${rows.map(
      (row) => html`<tr>
        <th scope="row">${term(row.label, row.meaning)}${row.inWords ? [] : valuesOf(row).map(bar)}</th>
        ${valuesOf(row).map((value) => html`<td class="number">${value == null ? "–" : (row.inWords ?? usual)(value)}</td>`)}
      </tr>`,
    )}</tbody>
  </table>`;
}

export function renderCard(title: string, unit: string, rows: Row[]) {
  return html`<section class="card" aria-label=${title}>
    <h2>${title}</h2>
    ${renderTable(unit, rows)}
    <p class="help" ?hidden=${rows.length > 0}>Nothing so far.</p>
  </section>`;
}

/** Which line of a chart is which scheme's. */
export function renderKeys() {
  return html`<p class="keys help">${namesOf(resultSchemes()).map(
    (name, scheme) => html`<span><span class="key scheme-${scheme}"></span>${name}</span>`,
  )}</p>`;
}
