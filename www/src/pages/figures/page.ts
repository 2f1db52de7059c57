// One figure with everything around it.

import { html, nothing } from "lit";
import { catalogue } from "../../state/catalogue";
import { place } from "../../state/store";
import { icon } from "../../ui/icons";
import { renderAssumptions, renderWorkload } from "./assumptions";
import { renderBuilder } from "./builder/form";
import type { Figure } from "./cells";
import "./card";
import { renderClaims } from "./claims";
import type { Computation } from "./computation";
import { figuresOf, numberOf } from "./gallery";
import { CUSTOM, changedAssumptions, linkTo, openInBuilder } from "./routes";
import { renderSeeds } from "./seeds";

interface Shown {
  id: string;
  figures: Figure[];
  /** Absent if the link's figure cannot be computed, for the reason in `problem`. */
  computation: Computation | undefined;
  problem: string;
}

export function renderFigurePage({ id, figures, computation, problem }: Shown) {
  const figure = figures.find((known) => known.id === id);
  const results = computation?.results.value;
  const title =
    id === CUSTOM ? "Your experiment" : (figure?.title ?? results?.title ?? "Unknown figure");
  return html`<div class="figure-page">
    <header>
      ${renderTrail(id, figures)}
      <h1 tabindex="-1">${title}</h1>
    </header>
    <div class="stack findings">
      ${
        computation
          ? html`<hop-figure-card .computation=${computation}></hop-figure-card>${renderClaims(computation)}`
          : renderProblem(id, figure, problem)
      }
    </div>
    <div class="stack choices">
      ${id === CUSTOM ? renderBuilder(problem) : nothing}
      ${figure?.stand_in ? renderWorkload() : nothing}
      ${figure ? renderAssumptions(figure) : nothing}
      ${figure || id === CUSTOM ? renderSeeds(computation) : nothing}
      ${
        figure && computation
          ? html`<button class="button" @click=${() => openInBuilder(computation.experiment.asCustom())}>
              Change this experiment</button>`
          : nothing
      }
    </div>
  </div>`;
}

/** The way back, and the paper's other figures. Those keep the reader's seeds and assumptions. */
function renderTrail(id: string, figures: Figure[]) {
  const paper = catalogue().presets.find(({ name }) => id.startsWith(`${name}-`));
  const sibling = (figure: Figure) => {
    const label = html`<span title=${figure.title}>${numberOf(figure)}</span>`;
    return linkTo({ ...place.value.params, figure: figure.id }, label, "chip", figure.id === id);
  };
  return html`<nav class="trail" aria-label="Figures">
    ${linkTo({}, html`${icon("left")} All figures`, "back")}
    ${paper ? html`<span class="muted">${paper.authors}</span><span class="chips">${figuresOf(paper, figures).map(sibling)}</span>` : nothing}
  </nav>`;
}

function renderProblem(id: string, figure: Figure | undefined, problem: string) {
  const isChanged = Object.keys(changedAssumptions()).length > 0 || "seeds" in place.value.params;
  return html`<div class="notice bad stack" role="alert">
    <p><strong>This figure cannot be computed.</strong> ${problem}</p>
    ${figure && isChanged ? html`<p>${linkTo({ figure: id }, "Open it without the changes", "button")}</p>` : nothing}
  </div>`;
}
