import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { newSeed, type Setting } from "../../../pkg/core";
import { allSettings, catalogue, settingOf } from "../../state/catalogue";
import { splitClassKey } from "../../state/classes";
import { descriptionOf } from "../../state/description";
import { FILE_KEYS } from "../../state/link/faults";
import { refusalOf, VERSUS } from "../../state/pending";
import { askForFile, reviewFile } from "../../state/picker";
import { patienceFor, remedyFor, waits, withoutAdvice } from "../../state/remedy";
import { adjust, setValues } from "../../state/run/adjust";
import { tab } from "../../state/run/state";
import { applyingAt, itemsChange, openPreset, schemesOf, warningAbout } from "../../state/scenario";
import { layout, place, SCRIPT, type Scenario, setPending, type Values } from "../../state/store";
import { renderField, renderOffer } from "../../ui/field";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import { inheritedValue, keepingClass } from "./classes";
import { FOLDS, isFolded } from "./folds";
import { EXPLORED, slid, stopsOf } from "./stops";
import "../../ui/slider";
import "./versus";
import "./form.css";

/** The kinds of setting that are drawn on the map, and have no field. */
const DRAWN = ["layout"];

/** These come out of their group once items change. */
const FRESHNESS = ["consistency", "consistency.ttl", "consistency.unconfirmed"];

/** These come out of their groups once requests wait. */
const WAITING = ["timeout", "buffer.size"];

/** It shows on the ideal channel too, where setting it offers the timed one. */
const LOSS = "radio.loss";

const IMPATIENT = "Requests give up before they can meet many nodes.";

/** A formula stands right under the choice that calls for it, then come the sliders, the seed last. */
function rankOf({ key, kind }: Setting): number {
  if (key === "protocol" || key.startsWith("script.")) return -2;
  if (key === "policy" || kind.type === "expression") return -1;
  if (WAITING.includes(key)) return -0.7 + WAITING.indexOf(key) / 10;
  if (FRESHNESS.includes(key)) return -0.5;
  if (EXPLORED.includes(key)) return EXPLORED.indexOf(key);
  return EXPLORED.length + Number(key === "seed");
}

/** The form for the scenario, generated from the engine's settings. */
class SettingsForm extends View {
  /** What the page adds at the end of a group, by the group's name. */
  extras: Record<string, unknown> = {};
  /** Whether the settings for freshness stand first. */
  private leadsWithFreshness = false;
  /** The scenario that the form itself made last. */
  private made: Scenario | undefined;
  /** The groups that a warning has opened. They do not close again when it goes. */
  private readonly warned = new Set<string>();

  constructor() {
    super();
    this.watch(place, layout);
  }

  /** Fields stay where they are while the user is among them. */
  override willUpdate() {
    const { scenario } = place.value;
    if (scenario === this.made || this.contains(document.activeElement)) return;
    this.leadsWithFreshness = itemsChange(scenario);
  }

  override render() {
    const { controls } = layout.value;
    if (controls)
      return html`<div class="fields">${controls.map((key) => this.control(key))}</div>`;
    const { changes, values } = descriptionOf(place.value.scenario);
    const applying = applyingAt(place.value);
    const shown = allSettings().filter(
      ({ key, kind }) =>
        (applying.includes(key) && !DRAWN.includes(kind.type) && key !== "script.file") ||
        key === LOSS ||
        key in refused(),
    );
    const isWaiting = schemesOf(place.value).scenarios.some(waits);
    const first = shown
      .filter(
        ({ key, prominent, kind }) =>
          prominent ||
          EXPLORED.includes(key) ||
          kind.type === "expression" ||
          kind.type === "script" ||
          (isWaiting && WAITING.includes(key)) ||
          (this.leadsWithFreshness && FRESHNESS.includes(key)),
      )
      .sort((a, b) => rankOf(a) - rankOf(b));
    const rest = shown.filter((setting) => !first.includes(setting));
    const groups = [...new Set(catalogue().settings.map(({ group }) => group))];
    // Formulas stand under the choice that calls for them.
    const isOwnFormula = (key: string) => key.startsWith("custom.") && values.policy === "custom";
    const isScheme = ({ key }: Setting) =>
      /^(protocol$|policy$|script\.)/.test(key) || isOwnFormula(key);
    return html`
      <div class="fields">
        ${this.fields(first.filter(isScheme))} <hop-versus></hop-versus>
        ${this.fields(first.filter((setting) => !isScheme(setting)))}
      </div>
      <div class="groups">${groups.map((name) => this.group(name, rest, changes))}</div>
      <button class="button" ?hidden=${Object.keys(changes).length === 0}
        @click=${() => adjust({ scenario: { ...place.value.scenario, values: {}, traces: [] } })}>Back to the paper’s settings</button>
    `;
  }

  private group(name: string, rest: Setting[], changes: Values) {
    const members = rest.filter(({ group }) => group === name);
    const keysOf = (settings: Setting[]) => settings.map(({ key }) => key);
    const folds = Object.entries(FOLDS).map(([heading, keys]) => {
      const held = members.filter(({ key }) => keys.test(key));
      return held.length > 0 ? this.section(heading, keysOf(held), this.fields(held)) : nothing;
    });
    const ofClasses = name === "Network" && Object.keys(changes).filter(splitClassKey);
    const field = (setting: Setting, extra: unknown) => this.field(setting, extra);
    const content = html`${this.fields(members.filter(({ key }) => !isFolded(key)))} ${folds}
      ${ofClasses ? this.section("Kinds of node", ofClasses, html`<hop-class-form .field=${field}></hop-class-form>`) : nothing}
      ${this.extras[name]}`;
    return this.section(
      name,
      [...keysOf(members), ...(ofClasses || [])],
      content,
      members.length === 0,
    );
  }

  /** A heading that opens, and says how many of the keys under it are changed. */
  private section(name: string, keys: string[], content: unknown, hidden = false) {
    const { changes } = descriptionOf(place.value.scenario);
    const changed = keys.filter((key) => key in changes).length;
    const { scenarios } = schemesOf(place.value);
    if (keys.some((key) => warningAbout(key, scenarios))) this.warned.add(name);
    return html`<details ?hidden=${hidden} ?open=${this.warned.has(name)}>
      <summary>${name} ${changed ? html`<span class="badge info">${changed} changed</span>` : nothing}</summary>
      <div class="fields">${content}</div>
    </details>`;
  }

  private control(key: string) {
    if (key === "versus") return html`<hop-versus></hop-versus>`;
    if (key === "preset") return renderPresetField();
    const setting = settingOf(key);
    return setting ? this.field(setting) : nothing;
  }

  /** By key, so that a field keeps its focus and its text when others come or go. */
  private fields(settings: Setting[]) {
    return repeat(
      settings,
      ({ key }) => key,
      (setting) => this.field(setting),
    );
  }

  private field(setting: Setting, beside: unknown = nothing) {
    const { key, kind } = setting;
    const value =
      refused()[key] ??
      descriptionOf(place.value.scenario).values[key] ??
      inheritedValue(key) ??
      "";
    const onChange = (text: string) => this.change(key, text);
    if (kind.type === "script") return renderScriptButton();
    const problem = refusalOf(place.value, key);
    if (kind.type === "file") return renderFileField(setting, value, problem, onChange);
    const { scenarios } = schemesOf(place.value);
    const sharing = scenarios.slice(0, key in (place.value.versus ?? {}) ? 1 : 2);
    const warning = warningAbout(key, sharing) ?? idleOverride(key);
    const extra =
      key === "seed"
        ? html`<button class="button square" aria-label="New seed" title="New seed"
            @click=${() => onChange(String(newSeed()))}>${icon("dice")}</button>`
        : beside;
    const field = { setting: namingOwnPolicy(setting), value, problem, onChange, extra, warning };
    return html`${renderField({ ...field, slider: this.slider(setting), ...this.offer(key, value, problem, sharing) })}
      ${key === "custom.score" ? renderVariables() : nothing}`;
  }

  /** The click that makes a refused value run, or gives a protocol that waits the time to. */
  private offer(key: string, text: string, problem: string | undefined, sharing: Scenario[]) {
    const at = place.value;
    const remedy = problem
      ? remedyFor(at, { [key]: text })
      : key === "timeout" && sharing.map((it) => patienceFor(at, it)).find(Boolean);
    if (!remedy) return {};
    const accept = () => this.change(key, text, { [key]: text, ...remedy.values });
    return {
      offer: renderOffer(remedy.label, `set-${key}`, accept),
      ...(problem ? { problem: withoutAdvice(problem) } : { warning: IMPATIENT }),
    };
  }

  private slider({ key, label }: Setting) {
    const { values } = descriptionOf(place.value.scenario);
    const stops = stopsOf(key, values[key] ?? "");
    const slide = (text: string, replace: boolean) =>
      this.change(key, text, slid(key, text, values), replace);
    return (
      stops &&
      html`<hop-slider .label=${label} .stops=${stops} .value=${values[key]} .onSlide=${slide}></hop-slider>`
    );
  }

  /** One value can make another acceptable, so those refused earlier are tried again with it. */
  private change(key: string, text: string, wanted = { [key]: text }, replace = false) {
    const changes = { ...wanted, ...keepingClass(key, text) };
    const { [key]: _, ...others } = refused();
    const isTaken = (values: Values) => {
      try {
        setValues(values, { replace });
        return true;
      } catch {
        return false;
      }
    };
    if (!isTaken({ ...others, ...changes }) && !isTaken(changes)) setPending(key, text);
    for (const [other, typed] of Object.entries(others)) {
      if (refusalOf({ ...place.value, pending: others }, other)) setPending(other, typed);
    }
    this.made = place.value.scenario;
  }
}

/** What was typed into the form and refused. It stays in its field until it is put right. */
function refused(): Values {
  const isOwn = ([key]: [string, string]) => key !== SCRIPT && !key.startsWith(VERSUS);
  return Object.fromEntries(Object.entries(place.value.pending).filter(isOwn));
}

function idleOverride(key: string): string | undefined {
  const { values, applying } = descriptionOf(place.value.scenario);
  const isIdle = splitClassKey(key) && key in values && !applying.includes(key);
  return isIdle ? "This has no effect with the other settings as they are." : undefined;
}

/** Says which policy `auto` stands for, while it is chosen. */
function namingOwnPolicy(setting: Setting): Setting {
  const { policy, values } = descriptionOf(place.value.scenario);
  const { key, kind } = setting;
  if (key !== "policy" || kind.type !== "choice" || values.policy !== "auto") return setting;
  const own = kind.options.find(({ label }) => label === policy);
  const options = kind.options.map((option) =>
    own && option.name === "auto"
      ? { ...option, label: `${own.label} (the protocol’s own)`, summary: own.summary }
      : option,
  );
  return { ...setting, kind: { ...kind, options } };
}

function renderPresetField() {
  const current = place.value.scenario.preset;
  return html`<div class="field setting">
    <label for="set-preset">Paper</label>
    <select id="set-preset" @change=${(event: Event) => openPreset((event.target as HTMLSelectElement).value)}>
      ${catalogue().presets.map(
        ({ name, idea, authors }) =>
          html`<option value=${name} .selected=${live(name === current)}>${idea} (${authors})</option>`,
      )}
    </select>
  </div>`;
}

function renderFileField(
  { key, label, help }: Setting,
  name: string,
  problem: string | undefined,
  onChange: (text: string) => void,
) {
  const file = problem ? "" : name;
  const trace = place.value.scenario.traces.find(({ kind }) => FILE_KEYS[kind] === key);
  return html`<div class="field setting" role="group" aria-label=${label}>
    <span>${label}</span>
    ${
      file || problem
        ? html`<div class="row spread"><span class="file-name">${file}</span>
            <div class="row">
              ${trace ? html`<button class="button" @click=${() => reviewFile(trace)}>How it was read</button>` : nothing}
              <button class="button" @click=${() => onChange("")}>Remove</button>
            </div></div>`
        : html`<button class="button" @click=${askForFile}>${icon("open")} Choose a file</button>`
    }
    <div class="notes"><p class="error" role="alert">${problem ?? nothing}</p><p class="help">${help}</p></div>
  </div>`;
}

function renderScriptButton() {
  const open = () => {
    tab.value = "script";
  };
  return html`<button class="button" @click=${open}>${icon("edit")} Edit the script</button>`;
}

function renderVariables() {
  return html`<details class="variables">
    <summary>Values that formulas can use</summary>
    <dl>
      ${catalogue().variables.map(({ name, help }) => html`<dt><code>${name}</code></dt><dd>${help}</dd>`)}
    </dl>
  </details>`;
}

customElements.define("hop-settings", SettingsForm);
