import { html } from "lit";
import { icon } from "./icons";
import { View } from "./view";

/** A button that copies `text`. Where the browser forbids that, it shows the text selected. */
class CopyButton extends View {
  static override properties = { text: {}, label: {}, look: {}, outcome: { state: true } };
  declare text: string;
  declare label: string;
  /** The button's classes beyond `button`. */
  declare look?: string;
  declare outcome?: "copied" | "refused";

  override willUpdate(changed: Map<string, unknown>) {
    if (changed.has("text")) this.outcome = undefined;
  }

  override render() {
    if (this.outcome === "refused") {
      return html`<input readonly aria-label="Copy this by hand" .value=${this.text} />`;
    }
    const copied = this.outcome === "copied";
    return html`<button class="button ${this.look}" @click=${this.copy}
      @blur=${() => copied && this.show(undefined)}>
      ${icon(copied ? "check" : "copy")}<span aria-live="polite">${copied ? "Copied" : this.label}</span>
    </button>`;
  }

  private async copy() {
    try {
      await navigator.clipboard.writeText(this.text);
      this.show("copied");
    } catch {
      // Plain http has no clipboard, and a frame has none unless its host allows it.
      this.show("refused");
      await this.updateComplete;
      this.querySelector("input")?.select();
    }
  }

  private show(outcome: CopyButton["outcome"]) {
    this.outcome = outcome;
  }
}

customElements.define("hop-copy", CopyButton);
