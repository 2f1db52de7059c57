import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { optionsOf } from "../../state/catalogue";
import { schemeNames, schemesOf } from "../../state/scenario";
import { go, place, type Values } from "../../state/store";

interface Rival {
  label: string;
  versus: Values | null;
}

function rivals(): Record<"basic" | "policies" | "protocols", Rival[]> {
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
  };
}

const keyOf = (versus: Values | null) =>
  Object.entries(versus ?? { off: "" })
    .map((pair) => pair.join("="))
    .sort()
    .join("&");

/** The field that chooses the second scheme. */
export function renderVersus() {
  const { basic, policies, protocols } = rivals();
  const all = [...basic, ...policies, ...protocols];
  const current = keyOf(place.value.versus);
  const find = (key: string) => all.find(({ versus }) => keyOf(versus) === key);
  const option = ({ label, versus }: Rival) =>
    html`<option value=${keyOf(versus)} .selected=${live(keyOf(versus) === current)}>${label}</option>`;
  const choose = (event: Event) => {
    const rival = find((event.target as HTMLSelectElement).value);
    if (rival) go({ versus: rival.versus, time: null });
  };
  const linked = { label: schemeNames(place.value)[1] ?? current, versus: place.value.versus };
  const { versusRefusal } = schemesOf(place.value);
  return html`<div class="field setting">
    <label for="set-versus">Compare with</label>
    <select id="set-versus" aria-describedby="about-versus"
      aria-invalid=${versusRefusal ? "true" : "false"} @change=${choose}>
      ${find(current) ? nothing : option(linked)} ${basic.map(option)}
      <optgroup label="Another policy">${policies.map(option)}</optgroup>
      <optgroup label="Another protocol">${protocols.map(option)}</optgroup>
    </select>
    <div class="notes" id="about-versus">
      <p class="error" role="alert">${versusRefusal ?? nothing}</p>
      <p class="help">A second scheme on the same movement and requests.</p>
    </div>
  </div>`;
}
