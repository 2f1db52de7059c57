import { html, nothing, type PropertyValues } from "lit";
import type { Experiment, Results, Spot } from "../../../pkg/lab";
import { theme } from "../../ui/theme";
import { View } from "../../ui/view";
import { isOwn, panelOf, placeOf, shownTitle, textOf, WORLDS } from "./cells";
import { openInPlayground } from "./routes";
import { isSame, nearest, neighbour } from "./spots";
import "./chart.css";

/** The least width of a chart, in pixels, at which a point's values fit beside it. */
const ROOM_BESIDE = 700;

/** The canvas of a figure, with a button over each point for the keyboard and screen readers. */
class FigureChart extends View {
  static override properties = { experiment: {}, results: {}, active: { state: true } };
  declare experiment: Experiment;
  declare results: Results;
  /** The point whose values show. */
  declare active: Spot | undefined;

  private readonly canvas = document.createElement("canvas");
  private spots: Spot[] = [];
  private width = 0;
  private isStale = true;
  /** A finger cannot hover, so its first tap on a point shows the values and its second opens. */
  private tapOnlyShows = false;

  constructor() {
    super();
    this.canvas.setAttribute("aria-hidden", "true");
    const redraw = () => {
      this.isStale = true;
      this.requestUpdate();
    };
    this.whileConnected(() => theme.subscribe(redraw));
    this.whileConnected(() => {
      const observer = new ResizeObserver(() => {
        if (this.clientWidth !== this.width) requestAnimationFrame(redraw);
      });
      observer.observe(this);
      void document.fonts.ready.then(redraw);
      return () => observer.disconnect();
    });
  }

  override willUpdate(changed: PropertyValues) {
    if (!this.isConnected || !(this.isStale || changed.has("results"))) return;
    this.isStale = false;
    this.width = this.clientWidth;
    const { canvas, width, active } = this;
    this.spots = this.experiment.draw(canvas, width, devicePixelRatio, theme.value === "dark");
    this.active = this.spots.find((spot) => isSame(spot, active));
  }

  override render() {
    const { spots, active, results } = this;
    const entry = active ?? spots[0];
    return html`<div class="plot ${active ? "pointing" : ""}" role="group"
      aria-label="${results.title}. Arrow keys move between points; Enter opens one in the playground."
      @pointermove=${this.hover} @pointerdown=${this.press} @pointerleave=${this.leave}
      @click=${this.open} @keydown=${this.move} @focusout=${this.clear}>
      ${this.canvas}
      ${spots.map(
        (
          spot,
        ) => html`<button class="spot ${spot === active ? "active" : ""} ${isOwn(results, spot.series) ? "own" : ""}" tabindex=${spot === entry ? 0 : -1}
          aria-label=${this.describe(spot)} @focus=${() => this.show(spot)}
          .style=${`left:${spot.x}px;top:${spot.y}px;width:${spot.width}px;height:${spot.height}px`}></button>`,
      )}
      ${active ? this.renderValues(active) : nothing}
    </div>`;
  }

  private get isRanking() {
    return ["", WORLDS].includes(this.results.x.key);
  }

  /** The measures that a point shows: all of a stack or of a world, or else its chart's own. */
  private measuresAt({ chart }: Spot) {
    const showsAll =
      ["bars", "scatter"].includes(this.results.chart) || this.results.x.key === WORLDS;
    return [...this.results.y.entries()].filter(([y]) => showsAll || y === chart);
  }

  private describe(spot: Spot) {
    const { results } = this;
    const values = this.measuresAt(spot).map(
      ([y, measure]) =>
        `${shownTitle(results, measure)}: ${textOf(results, y, spot.series, spot.index)}`,
    );
    const label = results.series[spot.series]?.label;
    return [label, placeOf(results, spot.series, spot.index), ...values].filter(Boolean).join(", ");
  }

  /** On lines, every series at the point's place, since they often lie too close to tell apart. */
  private renderValues(spot: Spot) {
    const { results, width } = this;
    const { chart, series, index } = spot;
    const compares = results.chart === "lines" && !this.isRanking;
    const panel = panelOf(results, series);
    const row = (name: string, value: string, line?: number) =>
      html`<div class=${line === series - panel.first ? "own" : ""}>
        ${line === undefined ? nothing : html`<i .style=${`background:var(--series-${(line % 8) + 1})`}></i>`}
        <span>${name}</span><span class="number">${value}</span>
      </div>`;
    const rows = compares
      ? panel.series.map(({ label }, line) =>
          row(label, textOf(results, chart, panel.first + line, index), line),
        )
      : this.measuresAt(spot).map(([y, measure]) =>
          row(shownTitle(results, measure), textOf(results, y, series, index)),
        );
    const heading = [
      compares ? "" : results.series[series]?.label,
      placeOf(results, series, index),
    ];
    const height = this.canvas.clientHeight;
    const along = (spot.x + spot.width / 2) / width;
    const side = spot.y > height / 2 ? `bottom:${height - spot.y + 10}px` : `top:${spot.y + 22}px`;
    // Beside the point it hides none of the values that it lists. A phone has no room for that.
    const shift = along < 0.5 ? "28px" : "calc(-100% - 28px)";
    const translate = width < ROOM_BESIDE ? `${-along * 100}%` : shift;
    return html`<div class="point-values" aria-hidden="true"
      .style=${`left:${along * 100}%;translate:${translate};${side}`}>
      <strong>${heading.filter(Boolean).join(", ")}</strong>${rows}
    </div>`;
  }

  private spotAt({ clientX, clientY }: MouseEvent) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return nearest(this.spots, clientX - left, clientY - top);
  }

  private show(spot: Spot | undefined) {
    this.active = spot;
  }

  private clear() {
    this.show(undefined);
  }

  private hover(event: PointerEvent) {
    if (event.pointerType !== "touch") this.show(this.spotAt(event));
  }

  private leave(event: PointerEvent) {
    if (event.pointerType !== "touch") this.clear();
  }

  private press(event: PointerEvent) {
    this.tapOnlyShows = event.pointerType === "touch" && this.spotAt(event) !== this.active;
  }

  private open(event: MouseEvent) {
    const byPointer = event.detail > 0;
    const buttons = [...this.querySelectorAll(".spot")];
    const spot = byPointer
      ? this.spotAt(event)
      : this.spots[buttons.indexOf(event.target as Element)];
    if (!spot || (byPointer && this.tapOnlyShows)) this.show(spot);
    else openInPlayground(this.experiment.point(spot.series, spot.index));
  }

  private move(event: KeyboardEvent) {
    if (event.key === "Escape") return this.clear();
    const buttons = [...this.querySelectorAll<HTMLElement>(".spot")];
    const from = this.spots[buttons.indexOf(event.target as HTMLElement)];
    const to = from && neighbour(this.spots, from, event.key, this.isRanking);
    if (!to) return;
    event.preventDefault();
    buttons[this.spots.indexOf(to)]?.focus();
  }
}

customElements.define("hop-figure-chart", FigureChart);
