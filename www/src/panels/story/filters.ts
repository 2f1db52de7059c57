// The filters on the list of requests.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Ending, Sieve } from "../../../pkg/core";
import { sieve } from "../../state/run/requests";
import { frame } from "../../state/run/state";
import { searchesRoutes } from "../../state/scenario";
import { place } from "../../state/store";
import { ENDINGS } from "../../state/story/words";

export const isFiltered = () => Object.values(sieve.value).some((it) => it !== undefined);

function narrow(change: Sieve) {
  sieve.value = { ...sieve.value, ...change };
}

export function renderFilters() {
  const { ending, searched } = sieve.value;
  const outcomes = Object.entries(ENDINGS) as [Ending, string][];
  const routes: [boolean, string][] = [
    [true, "Searched"],
    [false, "Not searched"],
  ];
  return html`<div class="filters" role="group" aria-label="Filters">
    ${renderChoice("Outcome", outcomes, ending, (ending) => narrow({ ending }))}
    ${renderAsker()}
    ${searchesRoutes(place.value) || searched !== undefined ? renderChoice("Route", routes, searched, (searched) => narrow({ searched })) : nothing}
  </div>`;
}

function renderChoice<T>(
  label: string,
  options: [T, string][],
  chosen: T | undefined,
  choose: (value?: T) => void,
) {
  const change = ({ target }: Event) =>
    choose(options[(target as HTMLSelectElement).selectedIndex - 1]?.[0]);
  return html`<label class="field"><span>${label}</span>
    <select aria-label=${label} @change=${change}>
      <option .selected=${live(chosen === undefined)}>Any</option>
      ${options.map(([value, words]) => html`<option .selected=${live(value === chosen)}>${words}</option>`)}
    </select></label>`;
}

/** By name in a small network, and by number in a large one. */
function renderAsker() {
  const { labels = [], nodes = 1 } = frame.value?.pictures[0] ?? {};
  const { node } = sieve.value;
  const names = labels.slice(0, nodes).map(({ name }, id): [number, string] => [id, name]);
  if (names.length > (node ?? 0))
    return renderChoice("Asked by", names, node, (node) => narrow({ node }));
  const change = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    if (input.reportValidity())
      narrow({ node: input.value === "" ? undefined : input.valueAsNumber });
  };
  return html`<label class="field"><span>Asked by</span>
    <input type="number" min="0" max=${nodes - 1} placeholder="Any node" .value=${String(node ?? "")} @change=${change} /></label>`;
}
