import { html } from "lit";
import type { Paper } from "../../../pkg/lab";
import { figureTakes, shownFigure } from "../../state/figure";
import { messageOf } from "../../state/notices";
import { type Place, place } from "../../state/store";
import { View } from "../../ui/view";
import { loadLab } from "../../wasm/modules";
import type { Figure } from "./cells";
import { Computation } from "./computation";
import { renderGallery } from "./gallery/gallery";
import { renderFigurePage } from "./page";
import { CUSTOM } from "./routes";
import { figureAlone, takenBy } from "./sharing";
import "./figures.css";

type Lab = Awaited<ReturnType<typeof loadLab>>;

/** The Figures view: the gallery, or the figure that the link names. */
class Figures extends View {
  private lab: Lab | undefined;
  private figures: Figure[] = [];
  private papers: Paper[] = [];
  private computation: Computation | undefined;
  /** Why the module did not load, or why the link's figure cannot be computed. */
  private problem = "";
  private shown: Pick<Place, "scenario" | "params"> | undefined;
  private hasMoved = false;

  constructor() {
    super();
    this.watch(place);
    this.whileConnected(() => {
      void this.load();
      return () => this.close();
    });
  }

  private async load() {
    try {
      this.lab = await loadLab();
      this.figures = this.lab.listFigures();
      this.papers = this.lab.listPapers();
      this.problem = "";
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.requestUpdate();
  }

  private close() {
    this.computation?.dispose();
    this.computation = undefined;
    this.shown = undefined;
  }

  override willUpdate() {
    const { scenario, params, view } = place.value;
    // The gallery is recorded, and need not wait for the module.
    const isReady = this.lab || params.figure === undefined;
    if (!isReady || !this.isConnected || view !== "figures") return;
    if (this.shown?.scenario === scenario && this.shown.params === params) return;
    this.hasMoved = this.shown !== undefined && this.shown.params.figure !== params.figure;
    this.shown = { scenario, params };
    shownFigure.value = figureAlone(place.value, this.figure);
    figureTakes.value = takenBy(params.figure, this.figure);
    if (this.lab) this.compute(this.lab, this.shown);
  }

  private compute({ Experiment }: Lab, { scenario, params }: Pick<Place, "scenario" | "params">) {
    const pairs = Object.entries(params);
    let experiment: InstanceType<typeof Experiment> | undefined;
    this.problem = "";
    try {
      if (params.figure !== undefined) experiment = new Experiment(scenario, pairs);
    } catch (error) {
      this.problem = messageOf(error);
      // A slip in the builder's form or in a formula should not take away the chart beside it.
      const isSlip = params.figure === CUSTOM || this.problem.startsWith("custom.");
      if (isSlip && !this.hasMoved) return;
    }
    this.computation?.dispose();
    this.computation = experiment && new Computation(experiment, scenario, pairs);
    this.computation?.results.subscribe(() => this.requestUpdate());
    this.computation?.phase.subscribe(() => this.requestUpdate());
  }

  private get figure() {
    return this.figures.find(({ id }) => id === this.shown?.params.figure?.toLowerCase());
  }

  override render() {
    const { figures, papers, computation, problem } = this;
    const id = (this.lab ? this.shown : place.value)?.params.figure;
    if (id === undefined) return renderGallery(figures);
    if (this.lab)
      return renderFigurePage({ id: this.figure?.id ?? id, figures, papers, computation, problem });
    if (!problem) return html`<p class="muted" role="status">Loading the figures…</p>`;
    return html`<div class="notice bad row spread" role="alert">
      <p><strong>The figures could not be loaded.</strong> ${problem}</p>
      <button class="button" @click=${this.load}>Try again</button>
    </div>`;
  }

  /** The link that was followed may be gone, so the new heading takes the focus. */
  override updated() {
    if (this.hasMoved && !this.contains(document.activeElement)) {
      this.querySelector("h1")?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    this.hasMoved = false;
  }
}

customElements.define("hop-figures", Figures);
