// How far a figure has come, and the ways to stop and go on.

import { html, nothing } from "lit";
import { count, fixed, wait } from "../../state/format";
import type { Computation } from "./computation";
import { isHuge } from "./jobs";
import { addSeeds } from "./seeds";

export function renderProgress(computation: Computation) {
  const { finishedRuns, totalRuns, outline } = computation;
  const phase = computation.phase.value;
  const seeds = computation.results.value.seed_count;
  const left = wait(Math.max(1, computation.secondsLeft()));
  const start = () => computation.start();
  const basis =
    seeds === 1
      ? "One seed, so no intervals."
      : `Means and 95% intervals over ${count(seeds, "seed")}.`;
  const memory = isHuge(outline) ? ", and may need more memory than a tab has" : "";
  const [status, action, onClick] = (
    {
      asking: [`This figure would take about ${left}${memory}.`, "Compute it", start],
      running: [
        `Computing seed ${seeds + 1} of ${outline.seeds.length}.`,
        "Cancel",
        () => computation.stop(),
      ],
      stopped: [
        `Cancelled. ${seeds > 0 ? basis : "The first seed is incomplete."}`,
        "Continue",
        start,
      ],
      failed: [
        `The same runs crashed two workers (${computation.failure}). Finished runs are kept.`,
        "Try again",
        start,
      ],
      done: [basis, "More seeds", () => addSeeds(outline.seeds)],
    } as const
  )[phase];
  const tone = { asking: "notice warn", failed: "notice bad" }[phase as string] ?? "";
  // One button stays in place through all phases, so that it keeps the keyboard's focus.
  return html`<div class="figure-progress ${tone}" data-phase=${phase} data-seeds=${seeds}>
    <div class="small">
      <span role="status">${status}</span>
      ${
        phase === "running"
          ? html`<span class="muted">${fixed(finishedRuns)} of ${count(totalRuns, "run")}, about ${left} left.</span>
              <progress aria-label="Runs finished" max=${totalRuns} value=${finishedRuns}></progress>`
          : nothing
      }
    </div>
    <button class="button ${phase === "asking" ? "primary" : ""}" @click=${onClick}>${action}</button>
  </div>`;
}
