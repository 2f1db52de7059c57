import { html, nothing } from "lit";
import { standing } from "../../state/run/exercise";
import { onDemand } from "../../ui/on-demand";
import { View } from "../../ui/view";

const load = onDemand("The exercise", () => import("./goal"));

/** Holds the place of an exercise's goal, which loads only with a link that has one. */
class Exercise extends View {
  constructor() {
    super();
    this.watch(standing);
  }

  override render() {
    const hidden = !standing.value;
    if (!hidden && !customElements.get("hop-goal")) void load();
    this.hidden = hidden;
    return hidden ? nothing : html`<hop-goal></hop-goal>`;
  }
}

customElements.define("hop-exercise", Exercise);
