import { html, nothing } from "lit";
import { count } from "../../state/format";
import { messageOf } from "../../state/notices";
import { player } from "../../state/run/player";
import { select } from "../../state/run/state";
import { go, layout, place } from "../../state/store";
import { Dialog } from "../../ui/dialog";
import { icon } from "../../ui/icons";
import { isTyping, undoKeyOf } from "../../ui/typing";
import { renderBoard } from "./board";
import { built, isHandBuilt, MOST_MARKS, shownMarks, withShape, withShown } from "./draft";
import type { Editing } from "./editing";
import { refused, renderChosen, renderSettings } from "./fields";
import { connected, labelOf, linksOf } from "./marks";
import { SHAPES } from "./shapes";
import { editingOf, forgetEditing } from "./unfinished";
import "./editor.css";

const MOST_NAMED = 5;

/** Builds a network by hand. Nothing changes in the scenario until it is used. */
class EditorDialog extends Dialog {
  private readonly editing: Editing;

  constructor() {
    super();
    const { scenario } = place.value;
    this.editing = editingOf(scenario);
    const { draft, choice } = this.editing;
    const forget = () => {
      refused.value = null;
    };
    forget();
    this.watch(draft, choice, refused);
    this.whileConnected(() => draft.subscribe(forget));
    this.whileConnected(() => {
      player.asleep.value = true;
      return () => {
        player.asleep.value = false;
      };
    });
    this.addEventListener("keydown", (event) => this.onKey(event));
  }

  override render() {
    const { editing } = this;
    return this.framed(
      "Edit the network",
      html`${this.tools()}
        <div class="workbench">
          <div class="table-top">${renderBoard(editing)}</div>
          <div class="fields">
            ${renderChosen(editing)} ${layout.value.embedded ? nothing : renderSettings(editing)}
          </div>
        </div>
        <p class="help" id="editor-keys">Click an empty place to add a node, and drag to move one. On a
          chosen node, arrow keys move it, Enter renames it and Delete removes it.</p>
        ${this.foot()}`,
    );
  }

  /** Removing a mark removes what had the focus, and the keyboard must have somewhere to go on. */
  override updated() {
    if (this.contains(document.activeElement) || !this.querySelector("dialog")?.open) return;
    const next = this.querySelector('.mark[aria-current="true"]') ?? this.querySelector(".add");
    (next as HTMLElement).focus();
  }

  private tools() {
    const { editing } = this;
    const { scenario, draft } = editing;
    const start = (label: string, next: () => typeof draft.value) =>
      html`<button class="button" @click=${() => editing.change(next())}>${label}</button>`;
    const add = (label: string, source: boolean) =>
      html`<button class="button add" aria-disabled=${editing.isFull} @click=${() => editing.add(source)}>
        ${icon("plus")} ${label}</button>`;
    return html`<div class="row spread">
      <div class="row" role="group" aria-labelledby="editor-shapes">
        <span class="help" id="editor-shapes">Start from</span>
        ${Object.keys(SHAPES).map((name) => start(name, () => withShape(scenario, draft.value, name)))}
        ${isHandBuilt(scenario) || shownMarks().length === 0 ? nothing : start("The map", () => withShown(draft.value))}
      </div>
      <div class="row">
        ${add("Add node", false)} ${add("Add source", true)}
        <button class="button quiet" aria-disabled=${!editing.canUndo} @click=${editing.undo}>Undo</button>
        <button class="button quiet" aria-disabled=${!editing.canRedo} @click=${editing.redo}>Redo</button>
      </div>
    </div>`;
  }

  private foot() {
    const { scenario, draft, marks, chosen } = this.editing;
    const { mark, text, problem: why } = refused.value ?? {};
    // A field's own message is out of sight once another mark is chosen.
    let problem =
      mark && mark.key !== chosen?.key
        ? `“${text}” was not taken for ${labelOf(mark, marks)}. ${why}`
        : "";
    try {
      built(scenario, draft.value);
    } catch (error) {
      problem = messageOf(error);
    }
    const { warmup, duration, gamma } = draft.value.values;
    return html`<div class="row spread foot">
      <div>
        <p class=${problem ? "error" : "small"} role="status">${problem || this.summary()}</p>
        ${warmup ? html`<p class="help">To suit a small network, the run will last ${duration} s with no warm-up, and Γ will be ${gamma}.</p>` : nothing}
      </div>
      <button class="button primary" aria-disabled=${Boolean(problem)}
        @click=${() => problem || refused.value || this.use()}>Use this network</button>
    </div>`;
  }

  private summary() {
    const { marks, reach, isFull } = this.editing;
    const sources = marks.filter(({ source }) => source).length;
    const reached = connected(marks, reach);
    const cutOff = marks.filter((it) => !reached.has(it)).map((it) => labelOf(it, marks));
    const who =
      cutOff.length > MOST_NAMED
        ? count(cutOff.length, "node")
        : new Intl.ListFormat("en-GB").format(cutOff);
    return [
      `${count(marks.length - sources, "node")}, ${count(sources, "source")} and ${count(linksOf(marks, reach).length, "link")}.`,
      who ? `${who} cannot reach a source.` : "Every node can reach a source.",
      isFull ? `The editor adds no more beyond ${MOST_MARKS}.` : "",
    ].join(" ");
  }

  private use() {
    const { scenario, draft } = this.editing;
    select({ node: null, item: null });
    go({ scenario: built(scenario, draft.value), time: 0 });
    forgetEditing();
    this.close();
  }

  private onKey(event: KeyboardEvent) {
    const wanted = undoKeyOf(event);
    if (!wanted || isTyping()) return;
    event.preventDefault();
    this.editing[wanted]();
  }
}

customElements.define("hop-editor", EditorDialog);

export const open = () => new EditorDialog().open();
