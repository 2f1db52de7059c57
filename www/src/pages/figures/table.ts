// A figure's numbers as tables.

import { html } from "lit";
import { isOwn, textOf, titled, WORLDS } from "./cells";
import type { Computation } from "./computation";
import { openInPlayground } from "./routes";

/** A measure, a series and a value of the axis. */
type Address = [y: number, series: number, x: number];

export function renderTable({ experiment, results: { value: results } }: Computation) {
  const labels = results.series.map(({ label }) => label);
  const cell = ([y, series, x]: Address) =>
    html`<td class="number"><button title="Open in the playground"
      @click=${() => openInPlayground(experiment.point(series, x))}>${textOf(results, y, series, x)}</button></td>`;
  const table = (
    caption: string,
    [corner, ...columns]: string[],
    rows: string[],
    address: (row: number, column: number) => Address,
  ) => html`<div class="figure-table">
    <table>
      <caption>${caption}</caption>
      <thead>
        <tr><th scope="col">${corner}</th>${columns.map((name) => html`<th scope="col" class="number">${name}</th>`)}</tr>
      </thead>
      <tbody>
        ${rows.map(
          (name, row) =>
            html`<tr class=${isOwn(results, address(row, 0)[1]) ? "own" : ""}><th scope="row">${name}</th>${columns.map((_, column) => cell(address(row, column)))}</tr>`,
        )}
      </tbody>
    </table>
  </div>`;
  if (!results.x.key) {
    const head = ["Scheme", ...results.y.map(titled)];
    return table(results.title, head, labels, (series, y) => [y, series, 0]);
  }
  if (results.x.key === WORLDS) {
    return results.y.map((measure, y) =>
      table(titled(measure), ["Scheme", ...results.x.texts], labels, (series, x) => [y, series, x]),
    );
  }
  const head = [titled(results.x), ...labels];
  return results.y.map((measure, y) =>
    table(titled(measure), head, results.x.texts, (x, series) => [y, series, x]),
  );
}
