import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Setting } from "../../pkg/core";
import { about, explained } from "./term";
import "./field.css";

export interface Field {
  setting: Setting;
  /** The text to show: the value in force, or what the user typed if it was refused. */
  value: string;
  /** Why `value` was refused. */
  problem?: string | undefined;
  onChange(text: string): void;
  /** Something to put beside the control, such as a button. */
  extra?: unknown;
  /** A slider for the value. Its field is then compact, with the help behind a question mark. */
  slider?: unknown;
  /** Why a value that was accepted may not do what the user meant. */
  warning?: string | undefined;
  /** A button that answers the problem or the warning. */
  offer?: unknown;
}

/** A button that changes other settings for the sake of the control `id`, which then has the focus. */
export function renderOffer(label: string, id: string, accept: () => void) {
  const click = () => {
    document.getElementById(id)?.focus();
    accept();
  };
  return html`<button class="button primary offer" @click=${click}>${label}</button>`;
}

/** One setting's label, control, unit, help and error. It keeps no state. */
export function renderField(field: Field) {
  const { setting, value, problem, extra, slider, warning, offer } = field;
  const { key, kind, label, unit, help } = setting;
  const chosen = kind.type === "choice" && kind.options.find(({ name }) => name === value);
  return html`<div class="field setting ${kind.type} ${slider ? "sliding" : ""}">
    <div class="name">
      <label for="set-${key}">${label}${unit ? html` <span class="unit">(${unit})</span>` : nothing}</label>
      ${slider || chosen ? about(label, help) : nothing}
    </div>
    ${slider}
    <div class="control">${renderControl(field)}${extra}</div>
    <div class="notes" id="about-${key}">
      <p class="error" role="alert">${problem ?? nothing}</p>
      <p class="warning" role="status">${problem ? nothing : warning}</p>
      ${offer}
      <p class="help" ?hidden=${Boolean(slider)}>${explained(chosen ? chosen.summary : help)}</p>
    </div>
  </div>`;
}

function renderControl({ setting: { key, kind }, value, problem, onChange }: Field) {
  const id = `set-${key}`;
  const notes = `about-${key}`;
  const invalid = problem ? "true" : "false";
  const changed = (event: Event) => onChange((event.target as HTMLInputElement).value);
  switch (kind.type) {
    case "switch":
      return html`<input type="checkbox" id=${id} aria-describedby=${notes}
        .checked=${live(value === "true")} @change=${() => onChange(String(value !== "true"))} />`;
    case "choice":
      return html`<select id=${id} aria-describedby=${notes} aria-invalid=${invalid}
        @change=${changed}>
        ${kind.options.map(
          ({ name, label }) =>
            html`<option value=${name} .selected=${live(name === value)}>${label}</option>`,
        )}
      </select>`;
    default:
      return html`<input type="text" id=${id} aria-describedby=${notes} aria-invalid=${invalid}
        autocomplete="off" autocapitalize="off" spellcheck="false" .value=${value} @change=${changed} />`;
  }
}
