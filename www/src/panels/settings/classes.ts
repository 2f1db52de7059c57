import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { Setting } from "../../../pkg/core";
import { catalogue, settingOf } from "../../state/catalogue";
import { classKey, classNameFrom, classNames, splitClassKey } from "../../state/classes";
import { descriptionOf } from "../../state/description";
import { messageOf } from "../../state/notices";
import { setValues } from "../../state/run/adjust";
import { place, setPending, type Values } from "../../state/store";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";

/** These say who is in a class, and always show. */
const WHO = ["count", "members"];

const valuesNow = () => descriptionOf(place.value.scenario).values;

/** What a class goes by for a key that it does not override: the scenario's value. */
export function inheritedValue(key: string): string | undefined {
  const own = splitClassKey(key)?.key;
  const setting = catalogue().class_settings.find((it) => it.key === own);
  return setting && (valuesNow()[setting.key] ?? setting.default);
}

/** A class lasts for as long as it has a key, so one that loses its last gets a count. */
export function keepingClass(key: string, text: string): Values {
  const name = splitClassKey(key)?.name;
  const isLast = Object.keys(valuesNow()).every(
    (own) => own === key || splitClassKey(own)?.name !== name,
  );
  return name && isLast && !text.trim() ? { [classKey(name, "count")]: "0" } : {};
}

/** The scenario's classes, each with its members and what it overrides. */
class Classes extends View {
  /** The form's field for a setting, with something to put beside it. */
  field: (setting: Setting, extra?: unknown) => unknown = () => nothing;
  /** Why the latest action did nothing, and the class that it was about. */
  private problem: { name: string | undefined; text: string } | undefined;

  constructor() {
    super();
    this.watch(place);
    this.whileConnected(() =>
      place.subscribe(() => {
        this.problem = undefined;
      }),
    );
  }

  override render() {
    const names = classNames(valuesNow());
    return html`
      <p class="help">A class is some of the nodes with settings of their own, such as fast buses or selfish
        phones. In all else they are like the rest.</p>
      ${repeat(names, String, (name) => this.card(name))}
      <form class="field" @submit=${this.add}>
        <label for="new-class">New class</label>
        <div class="row">
          <input id="new-class" placeholder="Such as bus" autocomplete="off" autocapitalize="off"
            spellcheck="false" aria-describedby="new-class-problem" />
          <button class="button">${icon("plus")} Add class</button>
        </div>
        <p class="error" id="new-class-problem" role="alert">${this.problemOf(undefined)}</p>
      </form>`;
  }

  private card(name: string) {
    const stated = { ...valuesNow(), ...place.value.pending };
    const all = catalogue().class_settings;
    const own = all.filter(({ key }) => WHO.includes(key) || classKey(name, key) in stated);
    const others = all.filter((setting) => !own.includes(setting));
    const keys = own.map(({ key }) => classKey(name, key));
    const isEmpty = !Number(stated[classKey(name, "count")]) && !stated[classKey(name, "members")];
    const override = ({ target }: Event) => {
      const key = classKey(name, (target as HTMLSelectElement).value);
      this.attempt(name, () => this.set({ [key]: inheritedValue(key) ?? "" }, key));
    };
    const remove = () => this.attempt(name, () => this.set(emptied(keys)));
    return html`<div class="class" role="group" aria-label="Class ${name}">
      <div class="row spread">
        <strong>${name}</strong>
        <button class="link" aria-label="Remove class ${name}" @click=${remove}>Remove class</button>
      </div>
      <p class="help" role="status">${isEmpty ? "It has no nodes yet. Give a count, or name its members." : nothing}</p>
      ${repeat(
        own,
        ({ key }) => key,
        (setting) => this.row(name, setting),
      )}
      <select aria-label="Give ${name} a setting of its own" .value=${live("")} @change=${override}>
        <option value="">Give it a setting of its own…</option>
        ${others.map(({ key, label }) => html`<option value=${key}>${label}</option>`)}
      </select>
      <p class="error" role="alert">${this.problemOf(name)}</p>
    </div>`;
  }

  private row(name: string, setting: Setting) {
    const key = classKey(name, setting.key);
    const remove = () =>
      this.attempt(name, () =>
        key in valuesNow() ? this.set({ [key]: "", ...keepingClass(key, "") }) : setPending(key),
      );
    const button = html`<button class="button quiet square" aria-label="Remove ${setting.label} from ${name}"
      title="As for the other nodes" @click=${remove}>${icon("close")}</button>`;
    // The scenario's own field explains a number, and a class may have many.
    const isKnown = setting.kind.type !== "choice" && settingOf(setting.key);
    return this.field(
      { ...setting, key, help: isKnown ? "" : setting.help },
      WHO.includes(setting.key) ? nothing : button,
    );
  }

  private add(event: Event) {
    event.preventDefault();
    const input = this.querySelector("#new-class") as HTMLInputElement;
    this.attempt(undefined, () => {
      const name = classNameFrom(input.value);
      if (classNames(valuesNow()).includes(name))
        throw new Error(`There is a class ${name} already.`);
      this.set({ [classKey(name, "count")]: "0" }, classKey(name, "count"));
      input.value = "";
    });
  }

  /** Then goes on to the field of `next`. */
  private set(values: Values, next?: string) {
    setValues(values);
    void this.updateComplete.then(() => {
      const field = next && document.getElementById(`set-${next}`);
      if (field) field.focus();
      if (field instanceof HTMLInputElement) field.select();
    });
  }

  private attempt(name: string | undefined, action: () => void) {
    try {
      action();
    } catch (error) {
      this.problem = { name, text: messageOf(error) };
    }
    this.requestUpdate();
  }

  private problemOf(name: string | undefined) {
    return this.problem && this.problem.name === name ? this.problem.text : nothing;
  }
}

const emptied = (keys: string[]) => Object.fromEntries(keys.map((key) => [key, ""]));

customElements.define("hop-class-form", Classes);
