import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { seconds } from "../../state/format";
import { player } from "../../state/run/player";
import { recent, selection, telling } from "../../state/run/state";
import { showStep } from "../../state/run/telling";
import { isSameStory, type Story } from "../../state/story/story";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import "./panel.css";

const LISTED = 12;

/** The latest requests, and the story of the one that is chosen. */
class Requests extends View {
  private listed: Story[] = [];

  constructor() {
    super();
    this.watch(recent, telling, selection, player.playing);
  }

  override render() {
    // The list holds still under the pointer or the focus, or nothing in it could be chosen.
    const held = player.playing.value && this.querySelector(".recent:is(:hover, :focus-within)");
    if (!held || recent.value.length === 0) {
      const { scheme } = selection.value;
      this.listed = recent.value.filter((story) => story.scheme === scheme).slice(0, LISTED);
    }
    return html`
      ${telling.value ? renderStory(telling.value.story, telling.value.step) : nothing}
      <div class="row spread">
        <h2>Recent requests</h2>
        <button class="button" @click=${() => player.step()}>${icon("step")} Next</button>
      </div>
      <p class="help">A sample of what is going on. Choose one to go back to its time and follow it.</p>
      <ul class="recent">${repeat(this.listed, (story) => story, renderRow)}</ul>
    `;
  }
}

function renderRow(story: Story) {
  return html`<li>
    <button aria-current=${isSameStory(story, telling.value?.story) ? "true" : nothing}
      @click=${() => player.tell(story)}>
      <span class="swatch ${story.ending}"></span>
      <span>${story.asker}, item ${story.item}</span>
      <span class="muted">${story.ending === "failed" ? `Failed: ${story.summary.toLowerCase()}` : story.summary}</span>
    </button>
  </li>`;
}

function renderStory(story: Story, current: number) {
  return html`<section class="story stack" aria-label="The story of a request">
    <div>
      <h2>${story.asker} asks for item ${story.item}</h2>
      <p class="help">At ${seconds(story.end)}</p>
    </div>
    <ol>
      ${story.steps.map(
        ({ text }, step) => html`<li>
          <button aria-current=${step === current ? "step" : nothing}
            @click=${() => showStep(step)}>${text}</button>
        </li>`,
      )}
    </ol>
  </section>`;
}

customElements.define("hop-requests", Requests);
