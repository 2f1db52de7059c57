import { html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { clock } from "../../state/run/clock";
import { player } from "../../state/run/player";
import { sieve } from "../../state/run/requests";
import { isLabelled, recent, selection, telling } from "../../state/run/state";
import { showStep } from "../../state/run/telling";
import { amendParams, place } from "../../state/store";
import { isSameStory, passes, type Story } from "../../state/story/story";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import "./diagram";
import { isFiltered, renderFilters } from "./filters";
import "./panel.css";

const LISTED = 12;

/** The latest requests, and the story of the one that is chosen. */
class Requests extends View {
  private listed: Story[] = [];
  private opened: Story | undefined;

  constructor() {
    super();
    this.watch(
      recent,
      telling,
      selection,
      sieve,
      place,
      isLabelled,
      player.playing,
      player.searching,
    );
  }

  override render() {
    // The list holds still under the pointer or the focus, or nothing in it could be chosen.
    const held = player.playing.value && this.querySelector(".recent:is(:hover, :focus-within)");
    if (!held || recent.value.length === 0) {
      const { scheme } = selection.value;
      this.listed = recent.value
        .filter((story) => story.scheme === scheme && passes(story, sieve.value))
        .slice(0, LISTED);
    }
    const searching = player.searching.value;
    return html`
      ${telling.value ? renderStory(telling.value.story, telling.value.step) : nothing}
      <div class="row spread">
        <h2>Recent requests</h2>
        <button class="button" @click=${searching ? player.pause : () => player.step(sieve.value)}>
          ${icon(searching ? "pause" : "step")} ${searching ? "Stop" : "Next"}</button>
      </div>
      ${renderFilters()}
      <p class="help" role="status">${searching ? "Looking for the next one…" : this.advice()}</p>
      <ul class="recent">${repeat(this.listed, (story) => story, renderRow)}</ul>
    `;
  }

  /** A story opens above the list, so a panel that scrolls on its own goes back to its top. */
  override updated() {
    const story = telling.value?.story;
    if (story && story !== this.opened) this.parentElement?.scrollTo({ top: 0 });
    this.opened = story ?? this.opened;
  }

  private advice() {
    if (this.listed.length > 0) {
      return "A sample of what is going on. Choose one to go back to its time and follow it.";
    }
    return isFiltered()
      ? "None like that so far. Next runs on until there is one."
      : "None so far. Play the run, or press Next to follow one.";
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
  const asDiagram = place.value.params.diagram !== undefined;
  const mode = (label: string, diagram: boolean) =>
    html`<button aria-pressed=${diagram === asDiagram}
      @click=${() => amendParams({ diagram: diagram ? "messages" : undefined })}>${label}</button>`;
  return html`<section class="story stack" aria-label="The story of a request">
    <div class="row spread">
      <div>
        <h2>${story.asker} asks for item ${story.item}</h2>
        <p class="help">At ${clock(story.start)}</p>
      </div>
      <div class="segmented" role="group" aria-label="Tell it as">${mode("Steps", false)}${mode("Diagram", true)}</div>
    </div>
    ${asDiagram ? html`<hop-sequence></hop-sequence>` : renderSteps(story, current)}
  </section>`;
}

function renderSteps({ steps }: Story, current: number) {
  return html`<ol>
    ${steps.map(
      ({ text }, step) => html`<li>
        <button aria-current=${step === current ? "step" : nothing}
          @click=${() => showStep(step)}>${text}</button>
      </li>`,
    )}
  </ol>`;
}

customElements.define("hop-requests", Requests);
