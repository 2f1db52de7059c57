// A figure's numbers as tables.

import { html, nothing } from "lit";
import { isOwn, panelsOf, shownTitle, textOf, titled, WORLDS } from "./cells";
import type { Computation } from "./computation";
import { openInPlayground } from "./routes";

/** A measure, a series and a value of the axis. */
type Address = [y: number, series: number, x: number];

export function renderTable(computation: Computation) {
  const results = computation.results.value;
  const { baseline } = results;
  return html`${baseline ? html`<p class="help">Δ is the difference from ${baseline}, paired by seed.</p>` : nothing}
    ${panelsOf(results).map((panel) => renderPanel(computation, panel))}`;
}

function renderPanel(
  { experiment, results: { value: results } }: Computation,
  { name: panel, first, series: own }: ReturnType<typeof panelsOf>[number],
) {
  const labels = own.map(({ label }) => label);
  const titles = results.y.map((measure) => shownTitle(results, measure));
  const cell = ([y, series, x]: Address) =>
    html`<td class="number"><button title="Open in the playground"
      @click=${() => openInPlayground(experiment.point(first + series, x))}>${textOf(results, y, first + series, x)}</button></td>`;
  const table = (
    caption: string,
    [corner, ...columns]: string[],
    rows: string[],
    address: (row: number, column: number) => Address,
  ) => html`<div class="figure-table">
    <table>
      <caption>${panel ? `${caption}. ${panel}` : caption}</caption>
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
    const head = ["Scheme", ...titles];
    return table(results.title, head, labels, (series, y) => [y, series, 0]);
  }
  if (results.x.key === WORLDS) {
    return titles.map((title, y) =>
      table(title, ["Scheme", ...results.x.texts], labels, (series, x) => [y, series, x]),
    );
  }
  const head = [titled(results.x), ...labels];
  return titles.map((title, y) =>
    table(title, head, results.x.texts, (x, series) => [y, series, x]),
  );
}
