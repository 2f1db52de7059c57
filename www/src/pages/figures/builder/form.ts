// The form for the reader's own experiment. Even a faulty one stays in the link, so no work is lost.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { catalogue, settingOf } from "../../../state/catalogue";
import { place, type Values } from "../../../state/store";
import { icon } from "../../../ui/icons";
import { WORLDS } from "../cells";
import { changedAssumptions, setAssumptions, setParams } from "../routes";
import { baselineWithout, renderBaseline, renderSecond, withoutSecond } from "./comparing";
import { onValue, option, removeButton, renderChanges, settingOptions, without } from "./controls";
import { classMeasures, countedMeasures } from "./counts";
import { FORMULAS, isCustom, startCustom, withFormulas } from "./formulas";
import { allSeries, setSeries } from "./series";
import { baseScheme, suggestedValues } from "./start";
import "./builder.css";

const DEATHS = "Nodes die only if the world gives them a battery.";
const WITHIN = "The share of all requests that were served within each value.";

/** The axes along which one run gives every value, each with the one measure that it has. */
const COURSES: Record<string, { label: string; y: string; help: string }> = {
  time: { label: "Time (live nodes)", y: "live_pct", help: DEATHS },
  served: { label: "Requests served (live nodes)", y: "live_pct", help: DEATHS },
  latency: { label: "Latency (share served within)", y: "within_pct", help: WITHIN },
  hops: { label: "Hops (share served within)", y: "within_pct", help: WITHIN },
  place: {
    label: "Place (map of the share served)",
    y: "there_pct",
    help: "A request counts where it was made.",
  },
};

/** `problem` starts with the link's key that is at fault, if one is. */
export function renderBuilder(problem: string) {
  const { x = "" } = place.value.params;
  const faultIn = (key: string) =>
    problem.startsWith(`${key}: `)
      ? html`<p class="error">${problem.slice(key.length + 2)}</p>`
      : nothing;
  const section = (id: string, title: string, content: unknown) =>
    html`<section class="card stack builder" aria-labelledby=${id}><h2 id=${id}>${title}</h2>${content}</section>`;
  return [
    section("builder-plot", "Plot", [
      renderAxis(x),
      faultIn("x"),
      faultIn("at"),
      renderSecond(x),
      faultIn("by"),
      faultIn("by_at"),
      renderMeasures(x),
      faultIn("y"),
      renderBaseline(),
      faultIn("baseline"),
    ]),
    section("builder-schemes", "Schemes", renderSchemes(x, faultIn)),
    section("builder-world", "World", renderWorld(x)),
  ];
}

function chooseAxis(x: string) {
  const setting = settingOf(x);
  const { y, chart, by } = place.value.params;
  const measures = Object.values(COURSES).some((it) => it.y === y) ? "throughput_pct" : y;
  // While the policy is on the axis, only its formulas say that a scheme was Custom.
  const wasCustom = (series: Values) =>
    place.value.params.x === "policy" && "custom.score" in series;
  const all = allSeries().map((it) => (wasCustom(it) ? { ...it, policy: "custom" } : it));
  const values = setting && suggestedValues(setting);
  const at =
    x === "policy" && all.some(isCustom) && !hasCustom(values) ? `${values},custom` : values;
  setSeries(
    all.map((series) => withoutIdleFormulas(without(series, x), x, at)),
    {
      x: x || undefined,
      at,
      y: COURSES[x]?.y ?? measures,
      chart,
      ...((x === by || x === WORLDS || x === "place") && withoutSecond()),
      ...((!setting || chart === "scatter") && { chart: undefined }),
      [`set.${x}`]: undefined,
    },
  );
}

function setAxisValues(at: string) {
  const { x = "" } = place.value.params;
  setSeries(
    allSeries().map((series) => withoutIdleFormulas(series, x, at)),
    { at },
  );
}

function renderAxis(x: string) {
  const setting = settingOf(x);
  return html`<div class="field">
      <label for="builder-x">Axis</label>
      <select id="builder-x" @change=${onValue(chooseAxis)}>
        ${option("", "None: rank the schemes", x)} ${option(WORLDS, "The leaderboard’s five worlds", x)}
        ${Object.entries(COURSES).map(([key, { label }]) => option(key, label, x))} ${settingOptions(x)}
      </select>
    </div>
    ${
      setting
        ? html`<div class="field">
            <label for="builder-at">Values${setting.unit ? ` (${setting.unit})` : ""}</label>
            <input id="builder-at" type="text" aria-describedby="about-at" autocomplete="off" spellcheck="false"
              .value=${place.value.params.at ?? ""} @change=${onValue(setAxisValues)} />
            <p class="help" id="about-at">A list such as 0,100,400 or a range such as 10..50:10.</p>
          </div>`
        : nothing
    }`;
}

function renderMeasures(x: string) {
  if (COURSES[x]) return html`<p class="help">${COURSES[x].help}</p>`;
  const { y = "", chart, by } = place.value.params;
  const chosen = y.split(",").filter(Boolean);
  const set = (keys: string[]) => setParams({ y: keys.join() });
  const measures = [...countedMeasures(chosen), ...catalogue().measures, ...classMeasures(chosen)];
  const options = (own: string) =>
    measures
      .filter(({ key }) => key === own || !chosen.includes(key))
      .map(({ key, label }) => option(key, label, own));
  const row = (key: string, index: number) => html`<div class="measure">
    <select aria-label="Measure ${index + 1}" @change=${onValue((next) => set(chosen.with(index, next)))}>${options(key)}</select>
    ${chosen.length > 1 ? removeButton(`measure ${index + 1}`, () => set(chosen.toSpliced(index, 1))) : nothing}
  </div>`;
  const kind = (label: string, name: string | undefined) =>
    html`<button aria-pressed=${chart === name} @click=${() => setParams({ chart: name })}>${label}</button>`;
  return html`<div class="field" role="group" aria-labelledby="builder-measures">
      <span id="builder-measures">Measures</span>
      ${chosen.map(row)}
      <select class="add" aria-label="Add a measure" .value=${live("")} @change=${onValue((key) => set([...chosen, key]))}>
        <option value="">Add a measure…</option>${options("")}
      </select>
    </div>
    ${settingOf(x) ? html`<div class="segmented" role="group" aria-label="Chart">${kind("Lines", undefined)}${kind("Stacked bars", "bars")}${by ? kind("Heat map", "heat") : nothing}</div>` : nothing}
    ${!x && (chart || (!by && chosen.length > 1)) ? html`<div class="segmented" role="group" aria-label="Chart">${kind("Rankings", undefined)}${kind("Scatter plot", "scatter")}</div>` : nothing}`;
}

const hasCustom = (policies = "") => /\bcustom\b/i.test(policies);

function usesFormulas(series: Values, x: string, at = place.value.params.at) {
  return x === "policy" ? hasCustom(at) : isCustom(series);
}

/** A series is labelled by all that it sets, so it must not keep a formula that does not run. */
function withoutIdleFormulas(series: Values, x: string, at: string | undefined): Values {
  return usesFormulas(series, x, at) ? series : without(series, ...FORMULAS);
}

function renderSchemes(x: string, faultIn: (key: string) => unknown) {
  const all = allSeries();
  const { by = "" } = place.value.params;
  const remove = (index: number) =>
    setSeries(all.toSpliced(index, 1), { baseline: baselineWithout(index) });
  const renderScheme = (series: Values, index: number) => {
    const name = `Scheme ${index + 1}`;
    const shown = (values: Values) =>
      usesFormulas(values, x) ? without(withFormulas(values), x) : without(values, ...FORMULAS);
    const change = (values: Values) => {
      const starts = isCustom(values) && !isCustom(series);
      const next = starts ? startCustom(values, all.toSpliced(index, 1)) : values;
      setSeries(all.with(index, shown(next)));
    };
    return html`<div class="scheme" role="group" aria-label=${name}>
      <div class="row spread">
        <h3><i .style=${`background:var(--series-${(index % 8) + 1})`}></i>${name}</h3>
        ${all.length > 1 ? removeButton(name, () => remove(index)) : nothing}
      </div>
      ${renderChanges(`s${index + 1}`, shown(series), [x, by], change)}
      ${faultIn(`s${index + 1}`)}
    </div>`;
  };
  const add = () => setSeries([...all, without({ ...baseScheme(), policy: "lru" }, x, by)]);
  return html`${all.map(renderScheme)}<button class="button" @click=${add}>${icon("plus")} Add a scheme</button>`;
}

/** New values go beside the scenario rather than into it, since the page needs that to be valid. */
function renderWorld(x: string) {
  const { scenario, params } = place.value;
  // A setting that only some schemes have of their own still counts for the others.
  const all = allSeries();
  const taken = [
    x,
    params.by ?? "",
    ...all.flatMap(Object.keys).filter((key) => all.every((it) => key in it)),
  ];
  const overridden = ([key]: [string, string]) => [...taken, ...FORMULAS, "seed"].includes(key);
  const own = Object.entries(scenario.values);
  const change = (values: Values) => {
    const kept = Object.fromEntries(own.filter((entry) => entry[0] in values || overridden(entry)));
    const traces = scenario.traces.filter(({ name }) => Object.values(kept).includes(name));
    const fresh = Object.entries(values).filter(([key, value]) => kept[key] !== value);
    setAssumptions(Object.fromEntries(fresh), { ...scenario, values: kept, traces });
  };
  const shown = {
    ...Object.fromEntries(own.filter((entry) => !overridden(entry))),
    ...changedAssumptions(),
  };
  const choosePreset = (preset: string) => setAssumptions({}, { preset, values: {}, traces: [] });
  return html`<div class="field">
      <label for="builder-preset">Start from</label>
      <select id="builder-preset" @change=${onValue(choosePreset)}>
        ${catalogue().presets.map(({ name, authors }) => option(name, authors, scenario.preset))}
      </select>
    </div>
    <div class="changes">${renderChanges("world", shown, taken, change)}</div>`;
}
