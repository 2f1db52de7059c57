// What testing the papers has shown, at a glance.

import { html, nothing } from "lit";
import type { Judgement, Lesson, Recorded } from "../../../../pkg/lab";
import { figureOf, figuresOf } from "../names";
import { asRecorded, provenance } from "../record";
import { linkTo } from "../routes";
import { ALL_OVERALLS, OVERALLS, renderBadge, renderSign } from "../verdicts/looks";

export function renderFindings({ papers, figures }: Recorded) {
  const claimsOf = (paper: string) => figuresOf(paper, figures).flatMap(({ claims }) => claims);
  const key = ALL_OVERALLS.map(
    (overall) => html`<li>${renderBadge(OVERALLS[overall])} ${OVERALLS[overall].meaning}</li>`,
  );
  return html`<section class="card scoreboard" aria-label="Findings">
    <ul class="meanings small muted">${key}</ul>
    <div class="standing heads small muted" aria-hidden="true"><span>Each paper’s claims</span><span>What we found, marked by how the paper’s claim fares</span></div>
    ${papers.map(
      (paper) => html`<div class="standing">
        <div><strong>${paper.authors}</strong>${renderTally(claimsOf(paper.name))}</div>
        <ul>${paper.findings.map(renderFinding)}</ul>
      </div>`,
    )}
    <p class="help">${provenance} Any figure that you open is simulated afresh on your own computer.</p>
  </section>`;
}

function renderFinding({ headline, claims, overall }: Lesson) {
  return html`<li>${renderSign(OVERALLS[overall])} ${linkTo(asRecorded(figureOf(claims[0])), headline)}</li>`;
}

/** How many of a paper's claims have each verdict. */
function renderTally(claims: Judgement[]) {
  const parts = ALL_OVERALLS.map((overall) => ({
    ...OVERALLS[overall],
    size: claims.filter((claim) => claim.overall === overall).length,
  }));
  const words = parts.map(({ label, size }) => `${label}: ${size}`).join(", ");
  return html`<div class="tally small" role="img" aria-label="${claims.length} claims. ${words}">
    ${parts.map(({ tone, sign, label, size }) =>
      size === 0
        ? nothing
        : html`<span class=${tone} title="${label}: ${size} of ${claims.length} claims"
            .style=${`flex-grow:${size}`}>${sign} ${size}</span>`,
    )}
  </div>`;
}
