// What a reader can add to a figure: a formula of their own, and the ceiling.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Results } from "../../../pkg/lab";
import { settingOf } from "../../state/catalogue";
import { GLOSSARY } from "../../state/glossary";
import { renderField } from "../../ui/field";
import { FORMULAS } from "./builder/formulas";
import type { Figure } from "./cells";
import { changedAssumptions, setParams } from "./routes";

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
  return html`<section class="card stack" aria-labelledby="own-formula">
    <h2 id="own-formula">Enter your own formula</h2>
    ${FORMULAS.map(field)}
    <p class="help">The <a href="./manual/model.html#custom-policies">manual</a> lists what a formula can use.
      A protocol that you <a href="./#v=1&protocol=script&preset=chan">write in the playground</a> can enter too.</p>
  </section>`;
}

/** For lines of the served share, unless the requests come from a log. */
export function renderCeilingSwitch({ x, y, chart, set }: Results) {
  const isGenerated = !set["workload.file"] && !set["workload.model"];
  const fits = chart === "lines" && settingOf(x.key) && y.some((it) => it.key === "throughput_pct");
  if (!fits || !isGenerated) return nothing;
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
