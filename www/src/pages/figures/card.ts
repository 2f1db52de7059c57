import { html, nothing } from "lit";
import { View } from "../../ui/view";
import { WORLDS } from "./cells";
import "./chart";
import type { Computation } from "./computation";
import { renderExports } from "./exports";
import { renderProgress } from "./progress";
import { CUSTOM } from "./routes";
import { renderTable } from "./table";

/** The figure that is shown as a table. It outlives the card, for the way back from a point. */
let tabled: string | undefined;

/** A figure as a chart or a table, with its progress and its files. */
class FigureCard extends View {
  // The page sets it again whenever the computation has moved on.
  static override properties = {
    computation: { hasChanged: () => true },
    header: {},
  };
  declare computation: Computation;
  /** What stands above the chart. */
  declare header: unknown;

  override render() {
    const { computation } = this;
    const results = computation.results.value;
    const asTable = tabled === results.id;
    // Rankings in several worlds are screens long.
    const isTall = results.x.key === WORLDS;
    const mode = (label: string, table: boolean) =>
      html`<button aria-pressed=${asTable === table} @click=${() => this.show(table)}>${label}</button>`;
    return html`<section class="card stack" aria-label="Results">
      ${this.header}
      <div class="row spread">
        <div class="segmented" role="group" aria-label="Show as">${mode("Chart", false)}${mode("Table", true)}</div>
        ${renderExports(computation)}
      </div>
      ${isTall ? renderProgress(computation) : nothing}
      ${results.id === CUSTOM ? html`<h2>${results.title}</h2>` : nothing}
      ${
        asTable
          ? renderTable(computation)
          : html`<hop-figure-chart .experiment=${computation.experiment} .results=${results}></hop-figure-chart>`
      }
      ${isTall ? nothing : renderProgress(computation)}
      ${results.remarks.map((remark) => html`<p class="notice warn small">${remark}</p>`)}
      <p class="help">${results.caption} Choose a point to watch its run in the playground.</p>
    </section>`;
  }

  private show(table: boolean) {
    tabled = table ? this.computation.results.value.id : undefined;
    this.requestUpdate();
  }
}

customElements.define("hop-figure-card", FigureCard);
