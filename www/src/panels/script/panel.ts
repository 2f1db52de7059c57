// The script's tab: its editor, the examples, and what is wrong with it.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Word } from "../../../pkg/lab";
import { descriptionOf, SCRIPT, scriptFault } from "../../state/description";
import { messageOf } from "../../state/notices";
import { setValues } from "../../state/run/adjust";
import { status } from "../../state/run/state";
import { changed } from "../../state/scenario";
import { go, layout, place } from "../../state/store";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import { loadLab } from "../../wasm/modules";
import { draftOver, keepDraft } from "./drafts";
import { Editor } from "./editor";
import { EXAMPLES } from "./examples";
import "./panel.css";

/** Milliseconds after the last key at which the text is checked. */
const PAUSE = 700;
const RUN_KEY = /Mac|iP/.test(navigator.platform) ? "⌘ Enter" : "Ctrl+Enter";

const inForce = () => descriptionOf(place.value.scenario).values[SCRIPT] ?? "";
const shownFor = (script: string) => script || (Object.values(EXAMPLES)[0] ?? "").trimEnd();

let words: Word[];
/** One for the page's life, so that its history outlasts a visit to another tab. */
let editor: Editor | undefined;
/** The script that the editor's text is a draft of. */
let followed: string | undefined;
/** An embed's link stays as its author wrote it, so there a reload comes back to the first script. */
let first: string;
let listener: ScriptPanel | undefined;

class ScriptPanel extends View {
  /** Why the text in the editor cannot run. */
  private refusal: string | undefined;
  private checking = 0;
  private readonly editor: Editor;

  constructor() {
    super();
    listener = this;
    editor ??= new Editor(words, { edited: () => listener?.edited(), run: () => listener?.run() });
    this.editor = editor;
    this.whileConnected(() => place.subscribe(() => this.follow()));
    this.whileConnected(() => status.subscribe(() => this.showFault(true)));
    this.follow();
    this.check();
  }

  private get isEdited() {
    return this.editor.text.trimEnd() !== shownFor(inForce());
  }

  private follow() {
    const [before, now] = [followed, inForce()];
    if (now === before) return;
    followed = now;
    const isTyped = this.editor.text.trimEnd() === now && now !== "";
    if (!isTyped) this.editor.text = draftOver(now) ?? shownFor(now);
    this.check();
  }

  private edited() {
    const over = layout.value.embedded ? first : inForce();
    const { text } = this.editor;
    keepDraft(over, text.trimEnd() === shownFor(over) ? undefined : text);
    clearTimeout(this.checking);
    this.checking = setTimeout(() => this.check(), PAUSE);
    this.requestUpdate();
  }

  private check() {
    this.attempt(() => changed(place.value.scenario, { [SCRIPT]: this.editor.text }));
    this.showFault(false);
  }

  private run() {
    const before = inForce();
    this.attempt(() => setValues({ [SCRIPT]: this.editor.text }, { restart: true }));
    if (!this.refusal && !layout.value.embedded) keepDraft(before);
    this.showFault(true);
  }

  private attempt(action: () => unknown) {
    clearTimeout(this.checking);
    try {
      if (!this.editor.text.trim()) throw new Error("The script is empty. Start from an example.");
      action();
      this.refusal = undefined;
    } catch (error) {
      this.refusal = messageOf(error);
    }
  }

  /** A fault of the run belongs to the text only while that is unchanged. */
  private get problem() {
    const now = status.value;
    const stopped = now.kind === "stopped" && !this.isEdited && scriptFault(now.reason);
    return this.refusal ?? (stopped ? now.reason : undefined);
  }

  private marked: string | undefined;

  private showFault(reveals: boolean) {
    const fault = scriptFault(this.problem);
    if (this.problem !== this.marked || !reveals) this.editor.mark(fault);
    if (fault && reveals) this.editor.reveal(fault.line);
    this.marked = this.problem;
    this.requestUpdate();
  }

  private choose(event: Event) {
    this.editor.text = EXAMPLES[(event.target as HTMLSelectElement).value]?.trimEnd() ?? "";
    this.run();
  }

  override render() {
    const fault = scriptFault(this.problem);
    const { embedded } = layout.value;
    return html`
      <div class="row">
        <button class="button ${this.isEdited ? "primary" : ""}" title=${RUN_KEY} @click=${this.run}>${icon("play")} Run</button>
        <span class="muted small" role="status">${this.isEdited ? `Edited. ${RUN_KEY} runs it.` : nothing}</span>
        ${
          place.value.params.goal
            ? html`<button class="button" @click=${() => this.startOver()}>Start over</button>`
            : html`<select aria-label="Start from an example" .value=${live("")} @change=${this.choose}>
                <option value="">Examples…</option>
                ${Object.keys(EXAMPLES).map((label) => html`<option>${label}</option>`)}
              </select>`
        }
      </div>
      ${this.editor.element}
      <p class="error" role="alert">${fault ? `Line ${fault.line}: ${fault.text}` : (this.problem ?? nothing)}</p>
      <details>
        <summary>What a script can do</summary>
        <div class="words" tabindex="0" role="region" aria-label="What a script can do">
          <p>Every node runs the script, and keeps what it learns in <code>this</code>. A message is a map with
            a <code>kind</code> (search, ack, confirm, request, data or index), its <code>request</code>, and any
            fields of your own, which cost bytes.</p>
          <dl>${words.map(({ usage, help }) => html`<dt><code>${usage}</code></dt><dd>${help}</dd>`)}</dl>
        </div>
      </details>
      <p class="row small" ?hidden=${embedded}>
        <a href="./manual/scripts.html" target="_blank">Manual</a>
        <button class="link" ?hidden=${!inForce()} @click=${enterLeaderboard}>Enter it in the leaderboard</button>
      </p>
    `;
  }

  private startOver() {
    this.editor.text = shownFor(first);
    this.run();
  }
}

function enterLeaderboard() {
  const own = Object.entries(place.value.scenario.values).filter(([key]) =>
    key.startsWith("script."),
  );
  const params = Object.fromEntries(own.map(([key, value]) => [`set.${key}`, value]));
  go({ view: "figures", params: { figure: "leaderboard", ...params } });
}

/** Brings every `hop-script` element to life. */
export async function open() {
  words = (await loadLab()).scriptWords();
  if (customElements.get("hop-script")) return;
  first = inForce();
  customElements.define("hop-script", ScriptPanel);
}
