import { html, nothing } from "lit";
import { layout, place } from "../../state/store";
import { icon } from "../../ui/icons";
import { onDemand } from "../../ui/on-demand";
import { View } from "../../ui/view";

const open = onDemand("The editor", () => import("./dialog"));

/** The map's way into the network editor. An embed has it if its exercise allows the layout. */
class EditButton extends View {
  constructor() {
    super();
    this.watch(layout, place);
  }

  override render() {
    const isAllowed = place.value.exercise.allow?.includes("layout.");
    this.hidden = layout.value.embedded && !isAllowed;
    return this.hidden
      ? nothing
      : html`<button class="button quiet" title="Build a network by hand" @click=${open}>
        ${icon("edit")} <span class="label">Edit network</span></button>`;
  }
}

customElements.define("hop-edit", EditButton);
