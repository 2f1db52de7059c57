// One figure with everything around it.

import { html, nothing } from "lit";
import type { Paper } from "../../../pkg/lab";
import { catalogue } from "../../state/catalogue";
import { layout, place } from "../../state/store";
import { icon } from "../../ui/icons";
import { renderAssumptions, renderWorkload } from "./assumptions";
import { renderBuilder } from "./builder/form";
import { type Figure, WORLDS } from "./cells";
import "./card";
import type { Computation } from "./computation";
import { renderCeilingSwitch, renderOwnFormula } from "./extras";
import { figuresOf, numberOf, paperOf } from "./names";
import { CUSTOM, changedAssumptions, linkTo, openInBuilder } from "./routes";
import { renderSeeds } from "./seeds";
import { renderClaims } from "./verdicts/claims";
import { Readings } from "./verdicts/readings";

interface Shown {
  id: string;
  figures: Figure[];
  papers: Paper[];
  /** If there is a `problem`, this is absent, or is the last experiment that had none. */
  computation: Computation | undefined;
  problem: string;
}

export function renderFigurePage({ id, figures, papers, computation, problem }: Shown) {
  const figure = figures.find((known) => known.id === id);
  const paper = papers.find(({ paper }) => paper === paperOf(id));
  const readings = paper && figure && new Readings(paper, figure);
  const results = computation?.results.value;
  // Under rankings that are screens long, the formula would never be found.
  const leads = figure?.x === WORLDS;
  const title =
    id === CUSTOM ? "Your experiment" : (figure?.title ?? results?.title ?? "Unknown figure");
  return html`<div class="figure-page ${readings ? "of-paper" : ""} ${layout.value.embedded ? "framed" : ""}">
    <header>
      ${renderTrail(id, figures)}
      <h1 tabindex="-1">${title}</h1>
    </header>
    ${figure && leads ? renderOwnFormula(figure, problem) : nothing}
    <div class="stack findings">
      ${problem ? renderProblem(id, figure, problem, computation !== undefined) : nothing}
      ${
        computation
          ? html`<hop-figure-card .computation=${computation} .header=${readings?.renderSwitch()}></hop-figure-card>`
          : nothing
      }
    </div>
    <div class="stack choices">
      ${readings && computation ? renderClaims(computation, readings) : nothing}
      ${id === CUSTOM ? renderBuilder(problem) : nothing}
      ${figure && !leads ? renderOwnFormula(figure, problem) : nothing}
      ${figure?.stand_in ? renderWorkload() : nothing}
      ${figure?.assumptions.length ? renderAssumptions(figure, readings?.current?.set) : nothing}
      ${results ? renderCeilingSwitch(results) : nothing}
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

/** The way back, and the paper's other figures. Those keep the reader's reading and changes. */
function renderTrail(id: string, figures: Figure[]) {
  const paper = catalogue().presets.find(({ name }) => name === paperOf(id));
  const sibling = (figure: Figure) => {
    const label = html`<span title=${figure.title}>${numberOf(figure.id)}</span>`;
    return linkTo({ ...place.value.params, figure: figure.id }, label, "chip", figure.id === id);
  };
  return html`<nav class="trail" aria-label="Figures">
    ${linkTo({}, html`${icon("left")} All figures`, "back")}
    ${paper ? html`<span class="muted">${paper.authors}</span><span class="chips">${figuresOf(paper.name, figures).map(sibling)}</span>` : nothing}
  </nav>`;
}

function renderProblem(
  id: string,
  figure: Figure | undefined,
  problem: string,
  showsLast: boolean,
) {
  const { seeds, reading } = place.value.params;
  const isChanged = Object.keys(changedAssumptions()).length > 0 || seeds || reading;
  return html`<div class="notice bad stack" role="alert">
    <p><strong>This figure cannot be computed.</strong> ${problem}</p>
    ${showsLast ? html`<p>Below is the last experiment that could.</p>` : nothing}
    ${figure && isChanged ? html`<p>${linkTo({ figure: id }, "Open it without the changes", "button")}</p>` : nothing}
  </div>`;
}
