import { html } from "lit";
import { icon } from "./icons";
import { View } from "./view";
import "./dialog.css";

/** A modal dialog under a title. It opens on entering the page, and leaves the page on closing. */
export class Dialog extends View {
  /** Opens it, unless one of its kind is open already. */
  open() {
    if (!document.querySelector(this.localName)) document.body.append(this);
  }

  protected close() {
    this.querySelector("dialog")?.close();
  }

  override firstUpdated() {
    this.querySelector("dialog")?.showModal();
  }

  protected framed(title: string, content: unknown) {
    const id = `${this.localName}-title`;
    return html`<dialog class="titled" aria-labelledby=${id} @close=${() => this.remove()}>
      <form method="dialog" class="row spread">
        <h2 id=${id}>${title}</h2>
        <button class="button quiet square" aria-label="Close">${icon("close")}</button>
      </form>
      ${content}
    </dialog>`;
  }
}
