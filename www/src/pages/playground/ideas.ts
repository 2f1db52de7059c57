import { html } from "lit";
import { live } from "lit/directives/live.js";
import { ref } from "lit/directives/ref.js";
import { catalogue } from "../../state/catalogue";
import { openPreset } from "../../state/scenario";
import { openScene, type ReadyScene, SCENES, sceneOf } from "../../state/scenes";
import { go, layout, place } from "../../state/store";
import { explained } from "../../ui/term";
import "./ideas.css";

/** On a narrow screen the row scrolls sideways, and the chosen idea must be in it. */
function reveal(button?: Element) {
  requestAnimationFrame(() => {
    const row = button?.parentElement;
    if (row && button instanceof HTMLElement)
      row.scrollLeft = button.offsetLeft - row.offsetLeft - 40;
  });
}

function showFindings(event: Event) {
  event.preventDefault();
  go({ view: "figures", params: {} });
}

function renderScenes(current: ReadyScene | undefined) {
  const open = (event: Event) => {
    const scene = SCENES.find(({ title }) => title === (event.target as HTMLSelectElement).value);
    if (scene) openScene(scene);
  };
  return html`<select class=${current ? "chosen" : ""} aria-label="More scenes"
    ${ref(current ? reveal : undefined)} @change=${open}>
    <option value="" disabled .selected=${live(!current)}>More</option>
    ${SCENES.map((it) => html`<option .selected=${live(it === current)}>${it.title}</option>`)}
  </select>`;
}

/** The presets, each by its idea and then its authors, the other scenes, and a sentence on the chosen one. */
export function renderIdeas() {
  const { presets } = catalogue();
  const scene = sceneOf(place.value.scenario);
  const current = presets.find(({ name }) => !scene && name === place.value.scenario.preset);
  return html`<div class="ideas">
    <div class="segmented" role="group" aria-label="Idea">
      ${presets.map(
        ({ name, idea, authors, title }) => html`<button aria-pressed=${name === current?.name}
          title=${title} ${ref(name === current?.name ? reveal : undefined)} @click=${() => openPreset(name)}>
          <strong>${idea}</strong> <span>${authors}</span>
        </button>`,
      )}
      ${renderScenes(scene)}
    </div>
    <p class="muted">${explained((scene ?? current)?.summary ?? "")}
      <a href="#v=1&view=figures&preset=lim" ?hidden=${layout.value.embedded || !current} @click=${showFindings}>Do the paper’s claims hold?</a></p>
  </div>`;
}
