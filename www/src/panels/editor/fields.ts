// Beside the editor's picture: the chosen mark's fields, and the settings that shape the network.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { settingOf } from "../../state/catalogue";
import { classNameFrom } from "../../state/classes";
import { messageOf } from "../../state/notices";
import { Signal } from "../../state/signal";
import { settingsOf } from "./draft";
import type { Editing } from "./editing";
import { LONGEST_NAME, labelOf, type Mark, nameProblem } from "./marks";
import { namesIn, valueFor } from "./members";

const SETTINGS = [
  "range",
  "cache.size",
  "items.count",
  "workload.interval",
  "area.width",
  "area.height",
];

/** Up to this many items each have a button. More are typed. */
const MOST_BUTTONS = 20;

/** What was typed into a field and refused. */
interface Refusal {
  id: string;
  /** The mark that the field was about, if it was about one. */
  mark: Mark | undefined;
  text: string;
  problem: string;
}

/** It stays until the next change, also while another mark is chosen. */
export const refused = new Signal<Refusal | null>(null);

/** `accept` throws to refuse the text. */
function renderInput(
  name: string,
  label: string,
  value: string,
  accept: (text: string) => void,
  mark?: Mark,
) {
  const id = `editor-${name}`;
  const isRefused = refused.value?.id === id && refused.value.mark?.key === mark?.key;
  const { text = value, problem }: Partial<Refusal> = (isRefused && refused.value) || {};
  const change = ({ target }: Event) => {
    const typed = (target as HTMLInputElement).value;
    try {
      accept(typed.trim());
      refused.value = null;
    } catch (error) {
      refused.value = { id, mark, text: typed, problem: messageOf(error) };
    }
  };
  return html`<div class="field ${(name === "name" && mark?.source) || name === "items" || problem ? "whole" : ""}">
    <label for=${id}>${label}</label>
    <input id=${id} autocomplete="off" spellcheck="false" maxlength=${name === "name" ? LONGEST_NAME : nothing}
      list=${name === "class" ? "editor-classes" : nothing} placeholder=${name === "class" ? "None" : nothing}
      aria-invalid=${Boolean(problem)} aria-describedby="${id}-problem" .value=${live(text)} @change=${change} />
    <p class="error" id="${id}-problem" role="alert" ?hidden=${!problem}>${problem}</p>
  </div>`;
}

export function renderChosen(editing: Editing) {
  const mark = editing.chosen;
  if (!mark) {
    return html`<p class="help">Choose a node to name it, give it a class, or put items into its cache.</p>`;
  }
  const rename = (name: string) => {
    const problem = nameProblem(name, mark, editing.marks);
    if (problem) throw new Error(problem);
    editing.edit(mark, { name });
  };
  const coordinate = (axis: 0 | 1) => (text: string) => {
    const [metres, most] = [Number(text), editing.ground.size[axis]];
    if (!(text && metres >= 0 && metres <= most))
      throw new Error(`Use a number from 0 to ${most}.`);
    editing.edit(mark, { at: axis === 0 ? [metres, mark.at[1]] : [mark.at[0], metres] });
  };
  return html`<fieldset>
    <legend>${mark.source ? "Source" : "Node"} ${labelOf(mark, editing.marks)}</legend>
    ${renderInput("name", "Name", mark.name, rename, mark)}
    ${mark.source ? nothing : renderClass(editing, mark)}
    ${renderInput("x", "From left (m)", String(mark.at[0]), coordinate(0), mark)}
    ${renderInput("y", "From bottom (m)", String(mark.at[1]), coordinate(1), mark)}
    ${mark.source ? nothing : renderItems(editing, mark)}
    <label class="check"><input type="checkbox" .checked=${live(mark.source)}
      @change=${() => editing.edit(mark, { source: !mark.source })} /> Is a source</label>
    <button class="button" @click=${() => editing.remove(mark)}>Remove</button>
  </fieldset>`;
}

/** A name that is new makes a class, whose settings the form then takes. */
function renderClass(editing: Editing, mark: Mark) {
  const names = namesIn(settingsOf(editing.scenario, editing.draft.value).values, editing.marks);
  const set = (text: string) => editing.edit(mark, { kind: text && classNameFrom(text) });
  return html`${renderInput("class", "Class", mark.kind ?? "", set, mark)}
    <datalist id="editor-classes">${names.map((name) => html`<option value=${name}></option>`)}</datalist>`;
}

function renderItems(editing: Editing, mark: Mark) {
  const { values, applying } = settingsOf(editing.scenario, editing.draft.value);
  const count = applying.includes("items.count") ? Number(values["items.count"]) : Infinity;
  const slots = applying.includes("cache.size") ? Number(valueFor(mark, "cache.size", values)) : 0;
  const doubt = doubtAbout(mark, slots, applying.includes("relocation.period"));
  const warning = doubt ? html`<p class="error whole" role="status">${doubt}</p>` : nothing;
  const label = "In its cache at the start";
  if (count > MOST_BUTTONS) {
    const type = (text: string) => editing.edit(mark, { items: itemsIn(text, count) });
    return html`${renderInput("items", label, mark.items.join(", "), type, mark)} ${warning}`;
  }
  const button = (_: unknown, item: number) => {
    const held = mark.items.includes(item);
    const items = held ? mark.items.filter((it) => it !== item) : [...mark.items, item];
    return html`<button class="button" aria-label="Item ${item}" aria-pressed=${held}
      @click=${() => editing.edit(mark, { items })}>${item}</button>`;
  };
  return html`<div class="field whole" role="group" aria-labelledby="editor-items">
    <span id="editor-items">${label}</span>
    <div class="item-buttons">${Array.from({ length: count }, button)}</div>
  </div>${warning}`;
}

/** Why a mark's items will not all be in its cache when the run starts, if they will not. */
function doubtAbout({ items }: Mark, slots: number, relocates: boolean): string | undefined {
  if (items.length === 0) return undefined;
  if (slots === 0) return "This scheme has no caches.";
  if (relocates)
    return "This protocol chooses every cache’s items itself at the start, so it drops these unless it wants them. Another protocol would keep them.";
  return items.length > slots ? `Only the first ${slots} will fit.` : undefined;
}

function itemsIn(text: string, count: number): number[] {
  const items = text.split(/[\s,]+/).filter(Boolean);
  if (items.some((item) => !/^\d+$/.test(item) || Number(item) >= count)) {
    const most = Number.isFinite(count) ? ` up to ${count - 1}` : "";
    throw new Error(`Write the items’ numbers${most}, such as 0, 3.`);
  }
  return [...new Set(items.map(Number))];
}

export function renderSettings(editing: Editing) {
  const { values, applying } = settingsOf(editing.scenario, editing.draft.value);
  const field = (key: string) => {
    const { label = key, unit } = settingOf(key) ?? {};
    const set = (text: string) => editing.set({ [key]: text });
    return renderInput(key, unit ? `${label} (${unit})` : label, values[key] ?? "", set);
  };
  return html`<fieldset><legend>The whole network</legend>
    ${SETTINGS.filter((key) => applying.includes(key)).map(field)}
  </fieldset>`;
}
