import { type Curves, drawLiveChart } from "../../../pkg/core";
import { brief, seconds } from "../../state/format";
import { ceilingOver, numberOf, readings, resultSchemes } from "../../state/run/state";
import { namesOf } from "../../state/scenario";
import { theme } from "../../ui/theme";
import { View } from "../../ui/view";

/** A live curve of one measure for each scheme. */
class Chart extends View {
  /** Set these before the element enters the page. */
  measure: Exclude<keyof Curves, "counts"> = "throughput_pct";
  /** The name of a script's count, which is then drawn instead. */
  count: string | undefined;
  label = "";
  /** Brings the measure to the label's unit. */
  factor = 1;
  private readonly canvas = document.createElement("canvas");
  private size = { width: 0, height: 0 };

  constructor() {
    super();
    this.watch(readings, theme);
    this.canvas.setAttribute("role", "img");
    new ResizeObserver(([entry]) => {
      if (entry) this.size = { width: entry.contentRect.width, height: entry.contentRect.height };
      this.requestUpdate();
    }).observe(this);
    void document.fonts.ready.then(() => this.requestUpdate());
  }

  override render() {
    // Counted from the warm-up's end, times are short enough to label a small axis.
    const start = readings.value[0]?.metrics.warming_up ? 0 : numberOf("warmup");
    const scaled = ([time, value]: [number, number]): [number, number] => [
      time - start,
      value * this.factor,
    ];
    const { count, measure } = this;
    const curve = (all: Curves) =>
      count ? (new Map(Object.entries(all.counts)).get(count) ?? []) : all[measure];
    const lines = readings.value.map(({ curves }) => curve(curves).map(scaled));
    this.canvas.setAttribute("aria-label", `${this.label} over time. ${describe(lines)}`);
    this.canvas.hidden = lines.length === 0;
    if (this.size.width > 0) {
      drawLiveChart(this.canvas, {
        ...this.size,
        lines,
        ceiling: ceilingOver(count ? "" : measure).map(scaled),
        x_label: start > 0 ? "Time since the warm-up (s)" : "Time (s)",
        y_label: this.label,
        dark: theme.value === "dark",
        scale: devicePixelRatio,
      });
    }
    return this.canvas;
  }
}

function describe(lines: [number, number][][]): string {
  const names = namesOf(resultSchemes());
  const sentences = lines.map((line, scheme) => {
    const points = line.filter(([, value]) => !Number.isNaN(value));
    const ends = [...points.slice(0, 1), ...points.slice(1).slice(-1)];
    const words = ends.map(([time, value]) => `${brief(value)} at ${seconds(time)}`);
    return `${names[scheme]}: ${words.join(", then ") || "nothing yet"}.`;
  });
  return sentences.join(" ");
}

customElements.define("hop-chart", Chart);
