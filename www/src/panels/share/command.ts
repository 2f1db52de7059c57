// The command that computes a figure outside the browser.

import { html } from "lit";
import { FILE_KEYS } from "../../state/link/faults";
import { writeLink } from "../../state/link/link";
import type { Place } from "../../state/store";
import "../../ui/copy";

/** As one word for a POSIX shell. */
const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

export function renderCommand(figure: Place) {
  const { values } = figure.scenario;
  const files = Object.values(FILE_KEYS)
    .filter((key) => values[key])
    .map((key) => ` --set ${quoted(`${key}=${values[key]}`)}`);
  const command = `hopcache figure ${quoted(writeLink(figure))}${files.join("")}`;
  return html`<section class="stack">
    <div>
      <h3>Command</h3>
      <p class="muted">Writes the same SVG, CSV and JSON as the buttons above the chart, on all cores.
        ${files.length > 0 ? "Run it in your data’s folder. It reads the data as this page did." : ""}</p>
    </div>
    <div class="row link">
      <input readonly aria-label="Command" .value=${command} />
      <hop-copy .text=${command} label="Copy command"></hop-copy>
    </div>
  </section>`;
}
