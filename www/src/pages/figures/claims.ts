// The paper's claims with their verdicts.

import { html, nothing } from "lit";
import type { Check, Finding, Verdict } from "../../../pkg/lab";
import { count } from "../../state/format";
import type { Computation } from "./computation";
import "./claims.css";

const LOOKS: Record<Verdict, { tone: string; sign: string; label: string }> = {
  reproduced: { tone: "good", sign: "✓", label: "Reproduced" },
  "not reproduced": { tone: "bad", sign: "✕", label: "Not reproduced" },
  inconclusive: { tone: "", sign: "?", label: "Inconclusive" },
};

export function renderClaims({ results: { value: results }, phase }: Computation) {
  const { claims, seed_count, changed } = results;
  if (claims.length === 0) return nothing;
  const changes = Object.entries(changed).map(([key, value]) => `${key}=${value}`);
  const readings =
    changes.length > 0 ? `with your changes (${changes.join(", ")})` : "of the paper";
  const soFar = phase.value === "running" ? " so far" : "";
  return html`<section class="card claims" aria-labelledby="claims">
    <h2 id="claims">What the paper claims</h2>
    <p class="help">
      In our words, tested on differences paired over ${count(seed_count, "seed")}${soFar}. Each
      verdict holds under our readings ${readings}.
    </p>
    <ul>${claims.map((finding) => renderFinding(finding, seed_count > 0))}</ul>
  </section>`;
}

function renderVerdict(verdict: Verdict) {
  const { tone, sign, label } = LOOKS[verdict];
  return html`<span class="badge ${tone}"><span aria-hidden="true">${sign}</span> ${label}</span>`;
}

function renderFinding({ claim, verdict, reason, deciding, checks }: Finding, hasResults: boolean) {
  if (!hasResults) {
    return html`<li><span class="badge">Waiting</span><div><p class="claim">${claim}</p></div></li>`;
  }
  return html`<li>
    ${renderVerdict(verdict)}
    <div>
      <p class="claim">${claim}</p>
      <p class="small muted">
        ${deciding.subject} is <strong>${deciding.measured}</strong> (claimed: ${deciding.expected}).
        ${checks.length > 1 ? nothing : reason}
      </p>
      ${
        checks.length > 1
          ? html`<details class="small">
              <summary>${reason}</summary>
              <ul class="checks">${checks.map(renderCheck)}</ul>
            </details>`
          : nothing
      }
    </div>
  </li>`;
}

function renderCheck({ subject, measured, expected, verdict }: Check) {
  const { tone, sign, label } = LOOKS[verdict];
  return html`<li>
    <span class="sign ${tone}" role="img" aria-label=${label}>${sign}</span>
    <span class="muted">${subject}</span>
    <span class="number"><strong>${measured}</strong> <span class="muted">(${expected})</span></span>
  </li>`;
}
