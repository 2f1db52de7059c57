// The script's tab: its editor, the examples, and what is wrong with it.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Word } from "../../../pkg/lab";
import { descriptionOf, scriptFault, scriptOf } from "../../state/description";
import { messageOf } from "../../state/notices";
import { refusalOf } from "../../state/pending";
import { patienceFor, remedyFor, withoutAdvice } from "../../state/remedy";
import { commit, setValues } from "../../state/run/adjust";
import { givenScript } from "../../state/run/exercise";
import { status } from "../../state/run/state";
import { undo } from "../../state/run/undo";
import { withValues } from "../../state/scenario";
import { steps } from "../../state/steps";
import { go, layout, place, SCRIPT, setPending } from "../../state/store";
import { renderOffer } from "../../ui/field";
import { icon } from "../../ui/icons";
import { manualLink } from "../../ui/manual";
import { View } from "../../ui/view";
import { loadLab } from "../../wasm/modules";
import { Editor } from "./editor";
import { EXAMPLES, schemeFor } from "./examples";
import "../../ui/console";
import "./panel.css";

/** Milliseconds after the last key at which the text is checked. */
const PAUSE = 700;
const RUN_KEY = /Mac|iP/.test(navigator.platform) ? "⌘ Enter" : "Ctrl+Enter";

const inForce = () => scriptOf(place.value.scenario);
const shownFor = (script: string) => script || (Object.values(EXAMPLES)[0] ?? "").trimEnd();

let words: Word[];
/** One for the page's life, so that its history outlasts a visit to another tab. */
let editor: Editor | undefined;
let listener: ScriptPanel | undefined;

class ScriptPanel extends View {
  /** Why the text in the editor cannot run. */
  private refusal: string | undefined;
  private checking = 0;
  /** The scene's text, as the editor last had it. */
  private shown: string | undefined;
  private readonly editor: Editor;

  constructor() {
    super();
    listener = this;
    editor ??= new Editor(words, { edited: () => listener?.edited(), run: () => listener?.run() });
    this.editor = editor;
    this.whileConnected(() => place.subscribe(() => this.follow()));
    this.whileConnected(() => status.subscribe(() => this.showFault(true)));
    this.watch(place, steps);
    this.follow();
  }

  private get isEdited() {
    return SCRIPT in place.value.pending;
  }

  /** The editor only shows the scene's text, so Undo, links and the host reach it like any field. */
  private follow() {
    const text = place.value.pending[SCRIPT] ?? shownFor(inForce());
    if (text === this.shown) return;
    this.shown = text;
    if (this.editor.text.trimEnd() !== text.trimEnd()) this.editor.text = text;
    this.check(false);
  }

  private edited() {
    const { text } = this.editor;
    const script = shownFor(inForce());
    this.shown = text.trimEnd() === script ? script : text;
    setPending(SCRIPT, this.shown === script ? undefined : text);
    clearTimeout(this.checking);
    this.checking = setTimeout(() => this.check(false), PAUSE);
  }

  private check(reveals: boolean) {
    clearTimeout(this.checking);
    this.refusal = refusalOf(place.value, SCRIPT);
    this.showFault(reveals);
  }

  private run() {
    this.check(true);
    if (!this.refusal) this.start(this.editor.text);
  }

  private start(script: string, scheme = {}) {
    try {
      setValues({ ...scheme, [SCRIPT]: script }, { restart: true });
      this.refusal = undefined;
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.showFault(true);
  }

  /** Whether the latest change put other text in the place of the user's own. */
  private get hasReplaced() {
    const before = steps.value.done.at(-1)?.before;
    if (!before || this.isEdited) return false;
    const text = (before.pending[SCRIPT] ?? scriptOf(before.scenario)).trimEnd();
    const given = place.value.exercise.goal ? [givenScript(place.value)] : [];
    const offered = ["", ...given, ...Object.values(EXAMPLES).map((it) => it.trimEnd())];
    return offered.includes(inForce()) && !offered.includes(text);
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
    const script = EXAMPLES[(event.target as HTMLSelectElement).value] ?? "";
    // An embed may offer the script and not the choice of schemes.
    const { values } = descriptionOf(place.value.scenario);
    const scheme = layout.value.controls ? {} : schemeFor(script, values);
    // An example that waits comes with the channel and the deadline that it needs.
    const changes = { ...scheme, [SCRIPT]: script };
    const needs =
      remedyFor(place.value, changes) ??
      patienceFor(place.value, withValues(place.value.scenario, changes));
    this.start(script, { ...scheme, ...needs?.values });
  }

  override render() {
    const fault = scriptFault(this.problem);
    const { embedded } = layout.value;
    const remedy =
      this.refusal && !fault ? remedyFor(place.value, { [SCRIPT]: this.editor.text }) : undefined;
    const problem = remedy ? withoutAdvice(this.refusal ?? "") : this.problem;
    return html`
      <div class="row">
        <button id="run-script" class="button ${this.isEdited ? "primary" : ""}" title=${RUN_KEY} @click=${this.run}>${icon("play")} Run</button>
        <span class="muted small" role="status">${this.isEdited ? `Edited. ${RUN_KEY} runs it.` : nothing}</span>
        ${
          place.value.exercise.goal
            ? html`<button class="button" @click=${() => this.start(givenScript(place.value))}>Start over</button>`
            : html`<select aria-label="Start from an example" .value=${live("")} @change=${this.choose}>
                <option value="">Examples…</option>
                ${Object.keys(EXAMPLES).map((label) => html`<option>${label}</option>`)}
              </select>`
        }
      </div>
      ${this.editor.element}
      <p class="small" ?hidden=${!this.hasReplaced}>This replaced your text.
        <button class="link" @click=${undo}>Bring it back</button></p>
      <p class="error" role="alert">${fault ? `Line ${fault.line}: ${fault.text}` : (problem ?? nothing)}</p>
      ${remedy ? renderOffer(remedy.label, "run-script", () => this.start(this.editor.text, remedy.values)) : nothing}
      <hop-console></hop-console>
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
        ${manualLink("scripts.html", "Manual", "")}
        <button class="link" ?hidden=${!inForce() && !this.isEdited} @click=${this.enterLeaderboard}>Enter it in the leaderboard</button>
      </p>
    `;
  }

  private enterLeaderboard() {
    commit();
    if (this.isEdited) return this.check(true);
    const own = Object.entries(place.value.scenario.values).filter(([key]) =>
      key.startsWith("script."),
    );
    const params = Object.fromEntries(own.map(([key, value]) => [`set.${key}`, value]));
    go({ view: "figures", params: { figure: "leaderboard", ...params } });
  }
}

/** Brings every `hop-script` element to life. */
export async function open() {
  words = (await loadLab()).scriptWords();
  if (!customElements.get("hop-script")) customElements.define("hop-script", ScriptPanel);
}
