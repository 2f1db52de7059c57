// How verdicts look. Each has a sign as well as a colour.

import { html } from "lit";
import type { Overall, Verdict } from "../../../../pkg/lab";

interface Look {
  tone: string;
  sign: string;
  label: string;
}

export const VERDICTS: Record<Verdict, Look> = {
  reproduced: { tone: "good", sign: "✓", label: "Reproduced" },
  "not reproduced": { tone: "bad", sign: "✕", label: "Not reproduced" },
  inconclusive: { tone: "", sign: "?", label: "Inconclusive" },
};

export const OVERALLS: Record<Overall, Look & { meaning: string }> = {
  holds: {
    tone: "good",
    sign: "✓",
    label: "Holds",
    meaning: "reproduced under most readings, contradicted under none",
  },
  depends: {
    tone: "warn",
    sign: "◐",
    label: "Depends",
    meaning: "reproduced under some, contradicted under others",
  },
  fails: { tone: "bad", sign: "✕", label: "Fails", meaning: "contradicted under all" },
  undecided: { tone: "", sign: "?", label: "Undecided", meaning: "our runs cannot tell" },
  untestable: {
    tone: "hollow",
    sign: "○",
    label: "Untestable",
    meaning: "follows from our own choice, or needs data we lack",
  },
};

export const ALL_OVERALLS = Object.keys(OVERALLS) as Overall[];

export function renderBadge({ tone, sign, label }: Look) {
  return html`<span class="badge ${tone}"><span aria-hidden="true">${sign}</span> ${label}</span>`;
}

export function renderSign({ tone, sign, label }: Look) {
  return html`<span class="sign ${tone}" role="img" aria-label=${label} title=${label}>${sign}</span>`;
}
