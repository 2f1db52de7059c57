// The small controls that the builder is made of.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Setting } from "../../../../pkg/core";
import { allSettings, catalogue, settingOf } from "../../../state/catalogue";
import type { Values } from "../../../state/store";
import { icon } from "../../../ui/icons";
import { titled } from "../cells";
import { FORMULAS } from "./formulas";
import { baseValue } from "./start";

export function onValue(use: (value: string) => void) {
  return (event: Event) => use((event.target as HTMLInputElement).value);
}

export function option(value: string, label: string, chosen: string) {
  return html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`;
}

/** The settings that a figure can vary, under their headings. */
export function settingOptions(chosen: string, taken: string[] = []) {
  const free = allSettings().filter(
    ({ key, kind }) =>
      !/^(seed|script\.(file|source))$/.test(key) && kind.type !== "file" && !taken.includes(key),
  );
  const groups = [...new Set(free.map(({ group }) => group))];
  return groups.map(
    (name) => html`<optgroup label=${name}>
      ${free.filter(({ group }) => group === name).map(({ key, label }) => option(key, label, chosen))}
    </optgroup>`,
  );
}

export function removeButton(what: string, remove: () => void) {
  return html`<button class="button quiet square" aria-label="Remove ${what}" title="Remove"
    @click=${remove}>${icon("close")}</button>`;
}

export function without(values: Values, ...keys: string[]): Values {
  return Object.fromEntries(Object.entries(values).filter(([own]) => !keys.includes(own)));
}

/** A row for each changed setting, and a way to change another. `id` keeps labels apart. */
export function renderChanges(
  id: string,
  values: Values,
  taken: string[],
  onChange: (values: Values) => void,
) {
  const set = (key: string, value: string) => onChange({ ...values, [key]: value });
  const row = ([key, value]: [string, string]) => {
    const setting = settingOf(key);
    return html`<div class="change ${setting?.kind.type}">
      <label for="${id}-${key}" title=${setting?.help ?? ""}>${setting ? titled(setting) : key}</label>
      ${renderControl(`${id}-${key}`, setting, value, (text) => set(key, text))}
      ${FORMULAS.includes(key) ? nothing : removeButton(setting?.label ?? key, () => onChange(without(values, key)))}
    </div>`;
  };
  const names = catalogue().variables.map(
    ({ name, help }, index) => html`${index > 0 ? ", " : ""}<code title=${help}>${name}</code>`,
  );
  return html`${Object.entries(values).map(row)}
    ${"custom.score" in values ? html`<p class="help">The lowest score is evicted. Formulas can use ${names}.</p>` : nothing}
    <select class="add" aria-label="Change another setting" .value=${live("")}
      @change=${onValue((key) => set(key, baseValue(key)))}>
      <option value="">Change a setting…</option>
      ${settingOptions("", [...Object.keys(values), ...taken, ...FORMULAS])}
    </select>`;
}

function renderControl(
  id: string,
  setting: Setting | undefined,
  value: string,
  onChange: (text: string) => void,
) {
  const kind = setting?.kind;
  const change = onValue(onChange);
  if (kind?.type === "choice" || kind?.type === "switch") {
    const onOff = [
      { name: "true", label: "On" },
      { name: "false", label: "Off" },
    ];
    const options = kind.type === "choice" ? kind.options : onOff;
    return html`<select id=${id} @change=${change}>${options.map(({ name, label }) => option(name, label, value))}</select>`;
  }
  if (kind?.type === "script")
    return html`<input id=${id} readonly value="Written in the playground" />`;
  return html`<input id=${id} type="text" autocomplete="off" autocapitalize="off" spellcheck="false"
    ?readonly=${kind?.type === "file"} .value=${value} @change=${change} />`;
}
