// The list of papers and their figures.

import { html } from "lit";
import type { Preset } from "../../../pkg/lab";
import { catalogue } from "../../state/catalogue";
import { icon } from "../../ui/icons";
import { firstExperiment } from "./builder/start";
import type { Figure } from "./cells";
import { linkTo } from "./routes";
import "./gallery.css";

export function figuresOf(paper: Preset, figures: Figure[]) {
  return figures.filter(({ id }) => id.startsWith(`${paper.name}-`));
}

/** The figure's number in its paper, such as 5a. */
export function numberOf({ id }: Figure) {
  return id.slice(id.indexOf("-") + 1).replace("aps", "APs");
}

export function renderGallery(figures: Figure[]) {
  const feature = (title: string, text: string) =>
    html`<span><strong>${title}</strong><span class="muted">${text}</span></span>${icon("right")}`;
  return html`<div class="gallery">
    <header>
      <h1 tabindex="-1">Do the papers’ results hold?</h1>
      <p class="muted">
        Choose a figure, and your own computer simulates it afresh. Each claim that its paper makes
        is then tested on the result. Several do not hold.
      </p>
    </header>
    <div class="features">
      ${linkTo(
        { figure: "all-schemes" },
        feature(
          "Every scheme in one world",
          "The comparison that no paper makes: throughput, hops, energy and lifetime.",
        ),
        "card feature",
      )}
      ${linkTo(
        firstExperiment(),
        feature("Build your own experiment", "Any setting on the axis, any schemes, any measure."),
        "card feature",
      )}
    </div>
    ${catalogue().presets.map((paper) => renderPaper(paper, figures))}
  </div>`;
}

function renderPaper(paper: Preset, figures: Figure[]) {
  const entry = (figure: Figure) =>
    html`<span class="figure-number">${numberOf(figure)}</span> ${figure.title}`;
  return html`<section class="card paper" aria-labelledby="paper-${paper.name}">
    <div class="stack">
      <h2 id="paper-${paper.name}">${paper.authors}</h2>
      <cite class="muted small">${paper.title}</cite>
      <p class="small">${paper.summary}</p>
    </div>
    <ul>
      ${figuresOf(paper, figures).map((figure) => html`<li>${linkTo({ figure: figure.id }, entry(figure))}</li>`)}
    </ul>
  </section>`;
}
