// Choosing a figure's seeds.

import { html, nothing, type PropertyValues } from "lit";
import { Experiment } from "../../../pkg/lab";
import { messageOf } from "../../state/notices";
import { place } from "../../state/store";
import { View } from "../../ui/view";
import type { Computation } from "./computation";
import { setParams } from "./routes";

/** Seeds as a link writes them, with `1..5` for a run of neighbours. */
function written(seeds: number[]) {
  const ranges: [number, number][] = [];
  for (const seed of seeds) {
    const last = ranges.at(-1);
    if (last?.[1] === seed - 1) last[1] = seed;
    else ranges.push([seed, seed]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}..${last}`)).join();
}

export function addSeeds(seeds: number[]) {
  const highest = seeds.reduce((a, b) => Math.max(a, b));
  setParams({ seeds: written([...seeds, ...[1, 2, 3, 4, 5].map((step) => highest + step)]) });
}

/** The field for the seeds. What is refused stays in it, and the figure stays as it is. */
class SeedsField extends View {
  static override properties = { text: {}, refused: { state: true } };
  /** The seeds in force. */
  declare text: string;
  declare refused: { text: string; problem: string } | undefined;

  override willUpdate(changed: PropertyValues) {
    if (changed.has("text")) this.refused = undefined;
  }

  override render() {
    const { refused } = this;
    return html`<div class="card field">
      <label for="figure-seeds">Seeds</label>
      <input id="figure-seeds" type="text" aria-describedby="seeds-fault about-seeds" autocomplete="off"
        aria-invalid=${refused !== undefined} .value=${refused?.text ?? this.text} @change=${this.change} />
      <p class="error" id="seeds-fault" role="alert">${refused?.problem ?? nothing}</p>
      <p class="help" id="about-seeds">
        Each seed is another world, which all schemes meet alike. Write a range such as 1..20.
      </p>
    </div>`;
  }

  private change({ target }: Event) {
    const text = (target as HTMLInputElement).value.trim();
    const problem = text && problemWith(text);
    this.refused = problem ? { text, problem } : undefined;
    if (!problem) setParams({ seeds: text || undefined });
  }
}

customElements.define("hop-figure-seeds", SeedsField);

/** How many seeds are too many depends on the figure, so it is planned with them. */
function problemWith(seeds: string) {
  const { scenario, params } = place.value;
  try {
    new Experiment(scenario, Object.entries({ ...params, seeds })).free();
    return undefined;
  } catch (error) {
    return /^seeds?: (.*)/s.exec(messageOf(error))?.[1];
  }
}

export function renderSeeds(computation: Computation | undefined) {
  const text = place.value.params.seeds ?? written(computation?.outline.seeds ?? []);
  return html`<hop-figure-seeds .text=${text}></hop-figure-seeds>`;
}
