// Who hears a node, and how well, on a radio that loses frames.

import { html, nothing } from "lit";
import type { NodeReport } from "../../../pkg/core";
import { count, fixed } from "../../state/format";
import { MOST_ROWS, nodeButton, renderRest } from "./node";

export function renderHearing({ heard_by, reach }: NodeReport, fades: boolean) {
  const best = heard_by.toSorted((a, b) => b.chance - a.chance).slice(0, MOST_ROWS);
  // Plain loss on top of fading can put a share out of reach at any distance.
  const distances = [90, 50, 10].flatMap((share, at) =>
    reach[at] ? `${share}% at ${fixed(reach[at])} m` : [],
  );
  const average = fades && distances.length > 0 ? ` On average: ${distances.join(", ")}.` : "";
  return html`<details open aria-label="Heard by">
    <summary>Heard by <span class="muted">${count(heard_by.length, "node")}</span></summary>
    <p class="help">The share of its frames that each reads, collisions aside.${average}</p>
    ${
      best.length === 0
        ? nothing
        : html`<div class="rows" tabindex="0" role="group" aria-label="Who hears it"><table>
            <thead><tr><th>Node</th><th class="number">Frames read</th></tr></thead>
            <tbody>${best.map(
              ({ node, chance }) => html`<tr><th scope="row">${nodeButton(node)}</th>
                <td class="number">${fixed(100 * chance)}%</td></tr>`,
            )}</tbody>
          </table>${renderRest(heard_by.length)}</div>`
    }
  </details>`;
}
