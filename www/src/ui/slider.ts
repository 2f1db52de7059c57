import { html } from "lit";
import { live } from "lit/directives/live.js";
import { status } from "../state/run/state";
import { View } from "./view";
import "./slider.css";

/** Milliseconds after which a drag stops waiting for the results of its previous value. */
const PATIENCE = 700;

/** Slides a setting along some stops. It offers each value once the run has caught up with the last. */
class Slider extends View {
  static override properties = { label: {}, stops: {}, value: {}, held: { state: true } };
  declare label: string;
  /** The values on offer, as the setting writes them, from the least. */
  declare stops: string[];
  declare value: string;
  /** `continues` is true for all but the first value of one drag. */
  onSlide: (value: string, continues: boolean) => void = () => {};
  /** The stop under the thumb, while it is being dragged. */
  declare private held: number | undefined;
  private offered: string | undefined;
  private waiting = 0;

  constructor() {
    super();
    this.whileConnected(() =>
      status.subscribe(({ kind }) => kind !== "seeking" && this.offerSoon(0)),
    );
  }

  override render() {
    const last = this.stops.length - 1;
    const reached = this.stops.findIndex(
      (it) => !(Number.parseFloat(it) < Number.parseFloat(this.value)),
    );
    const position = this.held ?? (reached < 0 ? last : reached);
    return html`<input type="range" class="slider" aria-label="${this.label} slider" max=${last}
      aria-valuetext=${this.held === undefined ? this.value : (this.stops[position] ?? "")}
      .value=${live(String(position))} .style=${`--at: ${position / last}`}
      @input=${this.move} @change=${this.release} @pointerup=${this.release} />`;
  }

  private move(event: Event) {
    this.held = (event.target as HTMLInputElement).valueAsNumber;
    if (status.value.kind !== "seeking") this.offer();
    else if (!this.waiting) this.offerSoon(PATIENCE);
  }

  private release() {
    this.offer();
    this.held = this.offered = undefined;
  }

  private offerSoon(delay: number) {
    clearTimeout(this.waiting);
    this.waiting = setTimeout(() => this.offer(), delay);
  }

  private offer() {
    clearTimeout(this.waiting);
    this.waiting = 0;
    const value = this.stops[this.held ?? -1];
    if (value === undefined || value === this.offered) return;
    const continues = this.offered !== undefined;
    this.offered = value;
    this.onSlide(value, continues);
  }
}

customElements.define("hop-slider", Slider);
