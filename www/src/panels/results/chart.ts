import { drawLiveChart } from "../../../pkg/core";
import type { Plot } from "../../state/plots/plot";
import { readings, resultSchemes } from "../../state/run/state";
import { namesOf } from "../../state/scenario";
import { theme } from "../../ui/theme";
import { View } from "../../ui/view";

/** A live chart with a line for each scheme. */
class Chart extends View {
  /** Makes it from the latest readings. Set this before the element enters the page. */
  declare plot: () => Plot;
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
    const { summary, describe, ...chart } = this.plot();
    const names = namesOf(resultSchemes());
    const sentences = chart.lines.map(
      (line, scheme) => `${names[scheme]}: ${describe(line) || "nothing yet"}.`,
    );
    this.canvas.setAttribute("aria-label", `${summary}. ${sentences.join(" ")}`);
    this.canvas.hidden = chart.lines.length === 0;
    if (this.size.width > 0) {
      const dark = theme.value === "dark";
      drawLiveChart(this.canvas, { ...chart, ...this.size, dark, scale: devicePixelRatio });
    }
    return this.canvas;
  }
}

customElements.define("hop-chart", Chart);
