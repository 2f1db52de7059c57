import { html } from "lit";
import { layout } from "../../state/store";
import { icon } from "../../ui/icons";
import { onDemand } from "../../ui/on-demand";
import { View } from "../../ui/view";

const open = onDemand("The presentation", () => import("./presenter"));

class PresentButton extends View {
  override render() {
    this.hidden = layout.value.embedded;
    return html`<button class="button quiet" title="Fill the screen, for a lecture" @click=${open}>
      ${icon("present")} <span class="label">Present</span></button>`;
  }
}

customElements.define("hop-present", PresentButton);
