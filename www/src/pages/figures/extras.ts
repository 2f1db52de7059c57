// What a reader can add to a figure: a formula of their own, and the ceiling.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Results } from "../../../pkg/lab";
import { settingOf } from "../../state/catalogue";
import { GLOSSARY } from "../../state/glossary";
import { HOME, layout } from "../../state/store";
import { renderField } from "../../ui/field";
import { manualLink } from "../../ui/manual";
import { FORMULAS } from "./builder/formulas";
import type { Figure } from "./cells";
import { changedAssumptions, setParams } from "./routes";
import { leaveFor } from "./way-back";

/** An embed may lack the panel for it. */
const canWriteScripts = () => layout.value.panels.includes("settings") && !layout.value.controls;

const writeScript = () =>
  leaveFor({ ...HOME, scenario: { preset: "chan", values: { protocol: "script" }, traces: [] } });

/** For a figure with a Custom series. `problem` starts with the key at fault, if one is. */
export function renderOwnFormula({ series, set }: Figure, problem: string) {
  if (!series.some((it) => it.set?.policy === "custom")) return nothing;
  const field = (key: string) => {
    const setting = settingOf(key);
    return (
      setting &&
      renderField({
        setting,
        value: changedAssumptions()[key] ?? set[key] ?? "",
        problem: problem.startsWith(`${key}: `) ? problem.slice(key.length + 2) : undefined,
        onChange: (text) => setParams({ [`set.${key}`]: text }),
      })
    );
  };
  return html`<section class="card stack own-formula" aria-labelledby="own-formula">
    <h2 id="own-formula">Enter your own formula</h2>
    ${FORMULAS.map(field)}
    <p class="help">The ${manualLink("model.html#custom-policies", "manual")} lists what a formula can use.
      ${canWriteScripts() ? html`A protocol that you <button class="link" @click=${writeScript}>write in the playground</button> can enter too.` : nothing}</p>
  </section>`;
}

/** For lines of the served share, unless the requests come from a log. */
export function renderCeilingSwitch({ x, y, chart, set, baseline }: Results) {
  const isGenerated = !set["workload.file"] && !set["workload.model"];
  const fits = chart === "lines" && settingOf(x.key) && y.some((it) => it.key === "throughput_pct");
  if (!fits || !isGenerated || baseline) return nothing;
  const shown = set.ceiling === "true";
  return html`<section class="card stack" aria-label="Best for each protocol">
    <label class="row">
      <input type="checkbox" .checked=${live(shown)}
        @change=${() => setParams({ "set.ceiling": String(!shown) })} />
      Show the best possible for each protocol
    </label>
    <p class="help">${GLOSSARY.ceiling}</p>
  </section>`;
}
