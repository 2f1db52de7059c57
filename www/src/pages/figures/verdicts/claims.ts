// The paper's claims: the recorded verdict on each, and what the figure on show says of it.

import { html, nothing } from "lit";
import type { Check, Finding, Judgement, Lesson, Results } from "../../../../pkg/lab";
import { count } from "../../../state/format";
import type { Computation } from "../computation";
import { figureOf, paperOf } from "../names";
import { provenance, recordOfFigure, recordOfPaper } from "../record";
import { ALL_OVERALLS, OVERALLS, renderBadge, renderSign, VERDICTS } from "./looks";
import type { Readings } from "./readings";
import "./claims.css";

export function renderClaims(
  { results: { value: results }, phase }: Computation,
  readings: Readings,
) {
  const { id, claims, seed_count, changed } = results;
  const changes = Object.entries(changed).map(([key, value]) => `${key}=${value}`);
  const yours = changes.length > 0 ? `, with your changes (${changes.join(", ")})` : "";
  const soFar = phase.value === "running" ? " so far" : "";
  const findings =
    recordOfPaper(paperOf(id))?.findings.filter((it) => it.claims.map(figureOf).includes(id)) ?? [];
  const recorded = ({ claim }: Finding) =>
    recordOfFigure(id)?.claims.find((it) => it.claim === claim);
  return html`<section class="card claims" aria-labelledby="claims">
    ${findings.length > 0 ? html`<h2>What we found</h2>${findings.toSorted(gravestFirst).map(renderFinding)}` : nothing}
    <h2 id="claims">What the paper claims</h2>
    <p class="help">
      The paper leaves gaps, so each claim was tested under every <strong>reading</strong>: a way to
      fill them. Choose a mark to draw that reading.
    </p>
    <ul>${claims.map((claim) => renderClaim(claim, recorded(claim), readings, results))}</ul>
    <p class="help">
      ${provenance} “In this chart” is computed here, from differences paired over
      ${count(seed_count, "seed")}${soFar}${yours}. The claims are in our words.
    </p>
  </section>`;
}

const gravestFirst = (a: Lesson, b: Lesson) =>
  ALL_OVERALLS.indexOf(b.overall) - ALL_OVERALLS.indexOf(a.overall);

function renderFinding({ headline, text, overall }: Lesson) {
  return html`<p class="notice small finding ${OVERALLS[overall].tone}"><strong>${headline}</strong> ${text}</p>`;
}

function renderClaim(
  here: Finding,
  recorded: Judgement | undefined,
  readings: Readings,
  { seed_count }: Results,
) {
  return html`<li>
    <p class="claim">
      ${recorded ? renderBadge(OVERALLS[recorded.overall]) : nothing} ${here.claim}
      <span class="muted small">${recorded?.section}</span>
    </p>
    ${recorded ? html`<p class="small muted">${recorded.why}</p>${readings.renderMarks(recorded)}` : nothing}
    ${renderHere(here, seed_count > 0, readings.current?.label)}
  </li>`;
}

function renderHere(
  { verdict, reason, deciding, checks }: Finding,
  hasResults: boolean,
  reading = "",
) {
  const { tone, label } = VERDICTS[verdict];
  const measured = html`<strong>${deciding.measured}</strong> (claimed: ${deciding.expected})`;
  // An interval that is wholly against the claim would otherwise seem to contradict the verdict.
  const doubt =
    checks.length > 1
      ? html`the worst of ${checks.length} comparisons is ${measured}, which among so many can be chance`
      : html`${measured} needs more seeds to be sure`;
  return html`<details class="small here">
    <summary>In this chart (${reading}):
      ${
        hasResults
          ? html`<span class="outcome ${tone}">${label}</span>, ${verdict === "inconclusive" ? doubt : measured}`
          : "waiting for the first seed"
      }
    </summary>
    ${
      hasResults
        ? html`<p class="muted">${deciding.subject} is <strong>${deciding.measured}</strong>. ${reason}</p>
            ${checks.length > 1 ? html`<ul class="checks">${checks.map(renderCheck)}</ul>` : nothing}`
        : nothing
    }
  </details>`;
}

function renderCheck({ subject, measured, expected, verdict }: Check) {
  return html`<li>
    ${renderSign(VERDICTS[verdict])}
    <span class="muted">${subject}: <strong>${measured}</strong> (${expected})</span>
  </li>`;
}
