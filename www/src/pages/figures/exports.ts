// Saving a figure. Each file carries its scenario, seeds and version.

import { html } from "lit";
import type { Experiment } from "../../../pkg/lab";
import { download } from "../../ui/download";
import { icon } from "../../ui/icons";
import type { Computation } from "./computation";

/** Enough for print at the width of a page. */
const PNG_SCALE = 3;

function png(experiment: Experiment) {
  const canvas = document.createElement("canvas");
  experiment.drawStandalone(canvas, PNG_SCALE);
  return new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
}

/** By the files' endings. */
const FOR_A_PAPER: Record<string, [name: string, type: string, (it: Experiment) => string]> = {
  svg: ["Picture for print (SVG)", "image/svg+xml", (it) => it.printSvg()],
  "provenance.txt": ["Its scenario, seeds and link", "text/plain", (it) => it.provenance()],
  tex: ["LaTeX tables", "application/x-tex", (it) => it.latex()],
  md: ["Markdown tables", "text/markdown", (it) => it.markdown()],
};

export function renderExports({ experiment, results }: Computation) {
  const { id, seed_count } = results.value;
  const button = (kind: string, type: string, content: () => string | Promise<Blob | null>) => {
    const save = async () => {
      const data = await content();
      if (data) download(`${id}.${kind.toLowerCase()}`, data, type);
    };
    return html`<button class="button quiet" aria-label="Save as ${kind}" ?disabled=${seed_count === 0}
      @click=${save}>${kind}</button>`;
  };
  const saveForPaper = (event: Event) => {
    const list = event.target as HTMLSelectElement;
    const [, type, content] = FOR_A_PAPER[list.value] ?? [];
    if (type && content) download(`${id}-print.${list.value}`, content(experiment), type);
    list.value = "";
  };
  return html`<div class="figure-exports" role="group" aria-label="Save">
    ${icon("download")}
    ${button("SVG", "image/svg+xml", () => experiment.svg())}
    ${button("PNG", "image/png", () => png(experiment))}
    ${button("CSV", "text/csv", () => experiment.csv())}
    ${button("JSON", "application/json", () => experiment.json())}
    <select aria-label="Save for a paper" ?disabled=${seed_count === 0} @change=${saveForPaper}>
      <option value="">For a paper…</option>
      ${Object.entries(FOR_A_PAPER).map(([ending, [name]]) => html`<option value=${ending}>${name}</option>`)}
    </select>
  </div>`;
}
