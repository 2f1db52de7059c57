import { html } from "lit";
import { layout } from "../../state/store";
import { icon } from "../../ui/icons";
import { onDemand } from "../../ui/on-demand";
import { View } from "../../ui/view";

const open = onDemand("Export", () => import("./dialog"));

class ExportButton extends View {
  override render() {
    this.hidden = layout.value.embedded;
    return html`<button class="button quiet" title="Export the map, the curves or their numbers" @click=${open}>
      ${icon("image")} <span class="label">Export</span></button>`;
  }
}

customElements.define("hop-export", ExportButton);
