// An embed has no history and no header, so leaving its figure would otherwise be for good.

import { html, nothing } from "lit";
import { Signal } from "../../state/signal";
import { go, layout, type Place, place } from "../../state/store";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";

/** The places that were left, the latest last. */
const trail = new Signal<Place[]>([]);

class WayBack extends View {
  constructor() {
    super();
    this.watch(trail);
  }

  override render() {
    const last = trail.value.at(-1);
    if (!last) return nothing;
    const back = () => {
      trail.value = trail.value.slice(0, -1);
      go(last);
    };
    return html`<nav aria-label="Back"><button class="button" @click=${back}>
      ${icon("left")} Back to the ${last.params.figure ? "figure" : "list"}</button></nav>`;
  }

  /** What had the focus has left with the figure. */
  override updated() {
    if (place.value.view !== "figures") this.querySelector("button")?.focus();
  }
}

customElements.define("hop-way-back", WayBack);

/** Goes to another figure or view. In an embed, a button then leads back. */
export function leaveFor(change: Partial<Place>) {
  if (layout.value.embedded) {
    if (!document.querySelector("hop-way-back")) document.body.prepend(new WayBack());
    trail.value = [...trail.value, place.value];
  }
  go(change);
}
