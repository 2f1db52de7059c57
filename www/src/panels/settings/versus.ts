import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { optionsOf, settingOf } from "../../state/catalogue";
import { descriptionOf } from "../../state/description";
import { refusalOf, VERSUS } from "../../state/pending";
import { remedyFor, withoutAdvice } from "../../state/remedy";
import { adjust, setValues, sharedFormulas } from "../../state/run/adjust";
import {
  changed,
  comparesWithItself,
  itemsChange,
  schemeNames,
  schemesOf,
  warningAbout,
} from "../../state/scenario";
import { layout, place, setPending, type Values } from "../../state/store";
import { renderField, renderOffer } from "../../ui/field";
import { about } from "../../ui/term";
import { View } from "../../ui/view";

const HELP =
  "A second scheme, run on the same movement and requests. Its results are the grey ones.";
const SAME = "Both schemes are the same, so their results are too. Change one of them.";

interface Rival {
  label: string;
  versus: Values | null;
}

function rivals(): Record<"basic" | "policies" | "protocols" | "consistencies", Rival[]> {
  return {
    basic: [
      { label: "No cache", versus: { policy: "none" } },
      { label: "Nothing", versus: null },
    ],
    policies: optionsOf("policy")
      .filter(({ name }) => name !== "none" && name !== "auto")
      .map(({ name, label }) => ({ label, versus: { policy: name } })),
    protocols: optionsOf("protocol").map(({ name, label }) => ({
      label,
      versus: { protocol: name, policy: "auto" },
    })),
    consistencies: (itemsChange(place.value.scenario) ? optionsOf("consistency") : []).map(
      ({ name, label }) => ({
        label: name === "none" ? "No consistency" : label,
        versus: { consistency: name },
      }),
    ),
  };
}

const isFormula = (key: string) => settingOf(key)?.kind.type === "expression";

const keyOf = (versus: Values | null) =>
  Object.entries(versus ?? { off: "" })
    .filter(([key]) => !isFormula(key))
    .map((pair) => pair.join("="))
    .sort()
    .join("&");

/** Chooses the second scheme, and edits the values that it has for itself. */
class Versus extends View {
  constructor() {
    super();
    this.watch(place);
  }

  override render() {
    const own = Object.keys(place.value.versus ?? {}).filter(
      (key) => !/^(protocol|policy|consistency)$/.test(key),
    );
    const { controls } = layout.value;
    const keys = [...new Set([...sharedFormulas(), ...own])];
    const offered = keys.filter((key) => controls?.includes(key) ?? true);
    return [renderChoice(), offered.map((key) => this.field(key))];
  }

  private field(key: string) {
    const setting = settingOf(key);
    const [first, second] = schemesOf(place.value).scenarios.map(descriptionOf);
    if (!setting || setting.kind.type === "script" || key.endsWith(".file")) return nothing;
    const { pending, versus } = place.value;
    return renderField({
      setting: { ...setting, key: VERSUS + key, label: `${setting.label} of the second scheme` },
      value: pending[VERSUS + key] ?? versus?.[key] ?? (second ?? first)?.values[key] ?? "",
      problem: refusalOf(place.value, VERSUS + key),
      warning: warningAbout(key, schemesOf(place.value).scenarios.slice(1)),
      onChange: (text) => this.change(key, text),
    });
  }

  private change(key: string, text: string) {
    const versus = { ...place.value.versus, [key]: text };
    try {
      changed(place.value.scenario, versus);
      adjust({ versus });
    } catch {
      setPending(VERSUS + key, text);
    }
  }
}

function renderChoice() {
  const { basic, policies, protocols, consistencies } = rivals();
  const all = [...basic, ...policies, ...protocols, ...consistencies];
  const current = keyOf(place.value.versus);
  const find = (key: string) => all.find(({ versus }) => keyOf(versus) === key);
  const option = ({ label, versus }: Rival) =>
    html`<option value=${keyOf(versus)} .selected=${live(keyOf(versus) === current)}>${label}</option>`;
  const choose = (event: Event) => {
    const rival = find((event.target as HTMLSelectElement).value);
    if (rival) adjust({ versus: rival.versus });
  };
  const linked = { label: schemeNames(place.value)[1] ?? current, versus: place.value.versus };
  const { versusRefusal } = schemesOf(place.value);
  // Both schemes get the remedy, or they would not run in the same world.
  const remedy = versusRefusal ? remedyFor(place.value, place.value.versus ?? {}, true) : undefined;
  const problem =
    versusRefusal && remedy
      ? withoutAdvice(versusRefusal).replace(/^[\w.-]+: /, "")
      : versusRefusal;
  return html`<div class="field setting choice">
    <div class="name"><label for="set-versus">Compare with</label>${about("Compare with", HELP)}</div>
    <select id="set-versus" aria-describedby="about-versus"
      aria-invalid=${versusRefusal ? "true" : "false"} @change=${choose}>
      ${find(current) ? nothing : option(linked)} ${basic.map(option)}
      <optgroup label="Another policy">${policies.map(option)}</optgroup>
      <optgroup label="Another protocol">${protocols.map(option)}</optgroup>
      ${consistencies.length > 0 ? html`<optgroup label="Another way to stay fresh">${consistencies.map(option)}</optgroup>` : nothing}
    </select>
    <div class="notes" id="about-versus">
      <p class="error" role="alert">${problem ?? nothing}</p>
      ${remedy ? renderOffer(remedy.label, "set-versus", () => setValues(remedy.values)) : nothing}
      <p class="warning" role="status">${comparesWithItself(place.value) ? SAME : nothing}</p>
    </div>
  </div>`;
}

customElements.define("hop-versus", Versus);
