import { html, nothing } from "lit";
import { messageOf } from "../../state/notices";
import { Signal } from "../../state/signal";
import type { Place } from "../../state/store";
import { icon } from "../../ui/icons";
import { renderCommand } from "./command";
import { saveScenario, saveWebPage } from "./save";

/** Why the latest file could not be saved. The dialog shows it, as it covers the page's notices. */
export const saveFault = new Signal("");

function saveButton(label: string, save: () => Promise<void>) {
  const click = () => {
    saveFault.value = "";
    save().catch((error) => {
      saveFault.value = `The file could not be saved: ${messageOf(error)}.`;
    });
  };
  return html`<button class="button" @click=${click}>${icon("download")}${label}</button>`;
}

export const renderScenarioButton = (place: Place, syntax: "toml" | "json") =>
  saveButton(`Save as ${syntax.toUpperCase()}`, () => saveScenario(place, syntax));

export const renderPageButton = (place: Place) =>
  saveButton("Save as a web page", () => saveWebPage(place));

/** What is being shared, in a word. */
export function nounOf({ view, params }: Place) {
  if (view !== "figures") return "scene";
  return params.figure ? "figure" : "gallery";
}

export function renderFileTab(place: Place) {
  const names = place.scenario.traces.map(({ name }) => name).join(" and ");
  const noun = nounOf(place);
  return html`
    ${noun === "figure" ? renderCommand(place) : nothing}
    <section class="stack">
      <div>
        <h3>Scenario file</h3>
        <p class="muted">Opens ${noun === "scene" ? html`here and in <code>hopcache run</code>` : `this ${noun} here`}, and you can edit it.
          ${names ? `It holds ${names}, without client addresses or URLs.` : nothing}</p>
      </div>
      <div class="row">${renderScenarioButton(place, "toml")} ${renderScenarioButton(place, "json")}</div>
    </section>
    <section class="stack">
      <div>
        <h3>Web page</h3>
        <p class="muted">Hopcache and this ${noun} in one HTML file. It works from disk, and in course
          systems that take only uploads.</p>
      </div>
      <div class="row">${renderPageButton(place)}</div>
    </section>
  `;
}
