import { html } from "lit";
import { messageOf } from "../../state/notices";
import { type Place, place } from "../../state/store";
import { View } from "../../ui/view";
import { loadLab } from "../../wasm/modules";
import type { Figure } from "./cells";
import { Computation } from "./computation";
import { renderGallery } from "./gallery";
import { renderFigurePage } from "./page";
import "./figures.css";

type Lab = Awaited<ReturnType<typeof loadLab>>;

/** The Figures view: the gallery, or the figure that the link names. */
class Figures extends View {
  private lab: Lab | undefined;
  private figures: Figure[] = [];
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
    if (!this.lab || !this.isConnected || view !== "figures") return;
    if (this.shown?.scenario === scenario && this.shown.params === params) return;
    this.hasMoved = this.shown !== undefined && this.shown.params.figure !== params.figure;
    this.close();
    this.shown = { scenario, params };
    this.problem = "";
    if (params.figure === undefined) return;
    try {
      const pairs = Object.entries(params);
      this.computation = new Computation(new this.lab.Experiment(scenario, pairs), scenario, pairs);
      this.computation.results.subscribe(() => this.requestUpdate());
      this.computation.phase.subscribe(() => this.requestUpdate());
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  override render() {
    const { figures, computation, problem } = this;
    const id = this.shown?.params.figure;
    if (this.lab) {
      return id === undefined
        ? renderGallery(figures)
        : renderFigurePage({ id, figures, computation, problem });
    }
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
