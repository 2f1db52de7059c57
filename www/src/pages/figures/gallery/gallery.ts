// The findings, then each paper's figures. All of it is recorded, so nothing waits for a run.

import { html, nothing } from "lit";
import type { BestReading, Preset } from "../../../../pkg/lab";
import { catalogue } from "../../../state/catalogue";
import { count } from "../../../state/format";
import { icon } from "../../../ui/icons";
import { firstExperiment } from "../builder/start";
import { figuresOf, type Named, numberOf, paperOf } from "../names";
import { asRecorded, record, recordOfFigure, recordOfPaper } from "../record";
import { linkTo } from "../routes";
import { OVERALLS, renderSign } from "../verdicts/looks";
import { renderFindings } from "./findings";
import { renderThumbnail } from "./thumbnail";
import "./gallery.css";

/** Until the `catalogued` figures have loaded, the recorded ones stand in. */
export function renderGallery(catalogued: Named[]) {
  const figures = catalogued.length > 0 ? catalogued : (record?.figures ?? []);
  const feature = (title: string, text: string) =>
    html`<span><strong>${title}</strong><span class="muted">${text}</span></span>${icon("right")}`;
  return html`<div class="gallery">
    <header>
      <h1 tabindex="-1">Do the papers’ results hold?</h1>
      <p class="muted">
        No paper says everything about its simulation. So we tested each claim under several
        <strong>readings</strong>: the ways to fill those gaps that the paper allows.
      </p>
    </header>
    ${record ? renderFindings(record) : nothing}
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
    ${catalogue().presets.map((paper) => renderPaper(paper, figuresOf(paper.name, figures)))}
    ${renderOurs(figures)}
  </div>`;
}

function renderOurs(figures: Named[]) {
  const papers = catalogue().presets.map(({ name }) => name);
  const ours = figures.filter(({ id }) => !papers.includes(paperOf(id)) && id !== "all-schemes");
  if (ours.length === 0) return nothing;
  return html`<section class="card paper" aria-labelledby="our-figures">
    <div class="stack">
      <h2 id="our-figures">Beyond the papers</h2>
      <p class="small">Our own experiments, on questions that the papers leave open.</p>
    </div>
    <ul class="tiles">${ours.map((figure) => renderTile(figure, ""))}</ul>
  </section>`;
}

function renderPaper({ name, authors, title, summary }: Preset, figures: Named[]) {
  if (figures.length === 0) return nothing;
  const recorded = recordOfPaper(name);
  return html`<section class="card paper" aria-labelledby="paper-${name}">
    <div class="stack">
      <h2 id="paper-${name}">${authors}</h2>
      <cite class="muted small">${title}</cite>
      <p class="small">${summary}</p>
      ${recorded ? renderBest(recorded.best) : nothing}
    </div>
    <ul class="tiles">${figures.map((figure) => renderTile(figure, numberOf(figure.id)))}</ul>
  </section>`;
}

function renderBest({ label, reproduced, tested, contradicted }: BestReading) {
  return html`<p class="small muted">
    The best single reading, “${label}”, reproduces ${reproduced} of the ${count(tested, "claim")}
    that it can test, and contradicts ${contradicted.length}.
  </p>`;
}

function renderTile({ id, title }: Named, number: string) {
  const recorded = recordOfFigure(id);
  const content = html`${recorded ? renderThumbnail(recorded.thumbnail) : nothing}
    <span>${number && html`<span class="figure-number">${number}</span>`} ${title}</span>
    <span class="signs">${recorded?.claims.map(({ overall }) => renderSign(OVERALLS[overall]))}</span>`;
  return html`<li>${linkTo(asRecorded(id), content)}</li>`;
}
