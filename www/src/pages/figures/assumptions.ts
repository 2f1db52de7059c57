// The switches beside a paper's figure.

import { html, nothing } from "lit";
import type { Assumption } from "../../../pkg/lab";
import { descriptionOf } from "../../state/description";
import { askForFile } from "../../state/picker";
import { withValues } from "../../state/scenario";
import { go, place, type Values } from "../../state/store";
import { icon } from "../../ui/icons";
import type { Figure } from "./cells";
import { changedAssumptions, setAssumptions } from "./routes";

/** Single choices on top of a reading, whose settings are `read`. */
export function renderAssumptions({ preset, set, assumptions }: Figure, read: Values = {}) {
  const ours = descriptionOf({ preset, values: { ...read, ...set }, traces: [] }).values;
  const changed = changedAssumptions();
  const isIn = (values: Values, reading: Values) =>
    Object.entries(reading).every(([key, value]) => values[key] === value);
  const choose = (reading: Values) => {
    const all = Object.entries({ ...changed, ...reading });
    setAssumptions(Object.fromEntries(all.filter(([key, value]) => ours[key] !== value)));
  };
  const renderSwitch = ({ label, help, readings }: Assumption, index: number) =>
    html`<div class="field" role="group" aria-labelledby="assumption-${index}">
      <span id="assumption-${index}">${label}</span>
      <div class="segmented">
        ${readings.map(
          ({ label, set }) => html`<button aria-pressed=${isIn({ ...ours, ...changed }, set)}
            @click=${() => choose(set)}>${label}</button>`,
        )}
      </div>
      <p class="help">${help}</p>
    </div>`;
  return html`<section class="card stack assumptions" aria-labelledby="assumptions">
    <div class="row spread">
      <h2 id="assumptions">Change one assumption</h2>
      ${
        Object.keys(changed).length > 0
          ? html`<button class="button quiet" @click=${() => setAssumptions({})}>${icon("reset")} Undo changes</button>`
          : nothing
      }
    </div>
    ${assumptions.map(renderSwitch)}
  </section>`;
}

/** For figures whose workload stands in for a log that cannot be shipped. */
export function renderWorkload() {
  const { scenario } = place.value;
  const log = scenario.values["workload.file"];
  const remove = () => go({ scenario: withValues(scenario, { "workload.file": "" }) });
  return html`<section class="card stack" aria-labelledby="workload">
    <div class="row spread">
      <h2 id="workload">Workload</h2>
      <span class="badge ${log ? "info" : "warn"}">${log ? "Your log" : "Stand-in"}</span>
    </div>
    <p class="help">
      ${log ?? "The paper used an hour of the World Cup 98 log, which we cannot ship. Any request log can replace the generated one; it stays in your browser."}
    </p>
    ${
      log
        ? html`<button class="button" @click=${remove}>Back to the stand-in</button>`
        : html`<button class="button" @click=${askForFile}>${icon("open")} Use your own log</button>`
    }
  </section>`;
}
