// Choosing a figure's seeds.

import { html } from "lit";
import { place } from "../../state/store";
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

export function renderSeeds(computation: Computation | undefined) {
  const text = place.value.params.seeds ?? written(computation?.outline.seeds ?? []);
  const change = (event: Event) =>
    setParams({ seeds: (event.target as HTMLInputElement).value.trim() || undefined });
  return html`<div class="card field">
    <label for="figure-seeds">Seeds</label>
    <input id="figure-seeds" type="text" aria-describedby="about-seeds" autocomplete="off"
      .value=${text} @change=${change} />
    <p class="help" id="about-seeds">
      Each seed is another world, which all schemes meet alike. Write a range such as 1..20.
    </p>
  </div>`;
}
