import { html } from "lit";
import { redo, undo } from "../../state/run/undo";
import { nameOf, type Step, steps } from "../../state/steps";
import { layout } from "../../state/store";
import { icon } from "../../ui/icons";
import { isTyping, undoKeyOf } from "../../ui/typing";
import { View } from "../../ui/view";

/** The one way back from any change to the scene. Both buttons stay, so neither moves under the pointer. */
class UndoButtons extends View {
  constructor() {
    super();
    this.watch(steps);
  }

  override render() {
    const [done, undone] = [steps.value.done.at(-1), steps.value.undone.at(-1)];
    const words = (verb: string, step?: Step) =>
      step ? `${verb} ${nameOf(step) ?? "the change"}` : `Nothing to ${verb.toLowerCase()}`;
    this.hidden = layout.value.embedded && !done && !undone;
    return html`<div class="row">
      <button class="button quiet" aria-label=${words("Undo", done)} title=${words("Undo", done)}
        aria-keyshortcuts="Control+Z" aria-disabled=${!done} @click=${undo}>${icon("undo")}<span class="label">Undo</span></button>
      <button class="button quiet square" aria-label=${words("Redo", undone)} title=${words("Redo", undone)}
        aria-keyshortcuts="Control+Shift+Z" aria-disabled=${!undone} @click=${redo}>${icon("redo")}</button>
    </div>`;
  }
}

customElements.define("hop-undo", UndoButtons);

// A dialog, the script's editor and a field that is being typed in each undo their own.
addEventListener("keydown", (event) => {
  const wanted = undoKeyOf(event);
  if (!wanted || event.defaultPrevented || isTyping() || document.querySelector("dialog[open]"))
    return;
  event.preventDefault();
  ({ undo, redo })[wanted]();
});
