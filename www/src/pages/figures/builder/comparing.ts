// What an experiment can have beyond one axis: a second setting, and a scheme to compare with.

import { html, nothing } from "lit";
import { settingOf } from "../../../state/catalogue";
import { place } from "../../../state/store";
import { WORLDS } from "../cells";
import { setParams } from "../routes";
import { onValue, option, settingOptions, without } from "./controls";
import { FORMULAS, isCustom } from "./formulas";
import { allSeries, setSeries } from "./series";
import { suggestedValues } from "./start";

/** The link's keys that put the second setting away. */
export function withoutSecond() {
  const { chart } = place.value.params;
  return { by: undefined, by_at: undefined, chart: chart === "heat" ? undefined : chart };
}

function chooseSecond(by: string) {
  const setting = settingOf(by);
  if (!setting) return setParams(withoutSecond());
  const freed = allSeries().map((series) => without(series, by));
  setSeries(
    freed.map((series) => (isCustom(series) ? series : without(series, ...FORMULAS))),
    { by, by_at: suggestedValues(setting), [`set.${by}`]: undefined },
  );
}

export function renderSecond(x: string) {
  const { by = "", by_at = "" } = place.value.params;
  if (x === WORLDS && !by) return nothing;
  const setting = settingOf(by);
  return html`<div class="field">
      <label for="builder-by">Also vary</label>
      <select id="builder-by" @change=${onValue(chooseSecond)}>
        ${option("", "Nothing else", by)} ${settingOptions(by, [x])}
      </select>
    </div>
    ${
      setting
        ? html`<div class="field">
            <label for="builder-by-at">Its values${setting.unit ? ` (${setting.unit})` : ""}</label>
            <input id="builder-by-at" type="text" aria-describedby="about-by-at" autocomplete="off" spellcheck="false"
              .value=${by_at} @change=${onValue((values) => setParams({ by_at: values }))} />
            <p class="help" id="about-by-at">Each gets a panel, or a row of a heat map.</p>
          </div>`
        : nothing
    }`;
}

export function renderBaseline() {
  const { baseline = "", chart } = place.value.params;
  const keys = allSeries().map((_, index) => `s${index + 1}`);
  if (!baseline && (keys.length < 2 || chart === "bars")) return nothing;
  return html`<div class="field">
    <label for="builder-baseline">Compare with</label>
    <select id="builder-baseline" aria-describedby="about-baseline"
      @change=${onValue((key) => setParams({ baseline: key || undefined }))}>
      ${option("", "Nothing: show each mean", baseline)}
      ${keys.map((key, index) => option(key, `Scheme ${index + 1}`, baseline))}
      ${baseline && !keys.includes(baseline) ? option(baseline, baseline, baseline) : nothing}
    </select>
    <p class="help" id="about-baseline">Differences on the same seeds are far surer than the means themselves.</p>
  </div>`;
}

/** The link's baseline once the scheme at `index` is gone, and the later ones have moved up. */
export function baselineWithout(index: number) {
  const { baseline } = place.value.params;
  const own = Number(/^s(\d+)$/.exec(baseline ?? "")?.[1]) - 1;
  if (own === index) return undefined;
  return own > index ? `s${own}` : baseline;
}
