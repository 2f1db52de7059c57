import { html } from "lit";
import { ref } from "lit/directives/ref.js";
import { catalogue } from "../../state/catalogue";
import { openPreset } from "../../state/scenario";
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

/** The presets, each by its idea and then its authors, and a sentence on the chosen one. */
export function renderIdeas() {
  const { presets } = catalogue();
  const current = presets.find(({ name }) => name === place.value.scenario.preset);
  return html`<div class="ideas">
    <div class="segmented" role="group" aria-label="Idea">
      ${presets.map(
        ({ name, idea, authors, title }) => html`<button aria-pressed=${name === current?.name}
          title=${title} ${ref(name === current?.name ? reveal : undefined)} @click=${() => openPreset(name)}>
          <strong>${idea}</strong> <span>${authors}</span>
        </button>`,
      )}
    </div>
    <p class="muted">${explained(current?.summary ?? "")}
      <a href="#v=1&view=figures&preset=lim" ?hidden=${layout.value.embedded} @click=${showFindings}>Do the paper’s claims hold?</a></p>
  </div>`;
}
