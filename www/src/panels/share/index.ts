import { html } from "lit";
import { report } from "../../state/link/faults";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import type { Tab } from "./dialog";

/** The header's Save and Share buttons. Their dialog loads when first wanted. */
class ShareButtons extends View {
  override render() {
    const open = (tab: Tab) => () =>
      import("./dialog")
        .then(({ openDialog }) => openDialog(tab))
        .catch((error) => report(error, "The dialog could not be loaded"));
    return html`<div class="row">
      <button class="button quiet" @click=${open("file")}>${icon("download")}<span class="label">Save</span></button>
      <button class="button primary" @click=${open("link")}>${icon("share")}<span class="label">Share</span></button>
    </div>`;
  }
}

customElements.define("hop-share", ShareButtons);
