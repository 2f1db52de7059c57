// What a script has printed, under its editor and in the inspector.

import { html, nothing } from "lit";
import type { Printed } from "../../pkg/core";
import { fixed } from "../state/format";
import { frame, readings, select, selection, tab } from "../state/run/state";
import { labelOf } from "../state/story/words";
import { View } from "./view";
import "./console.css";

/** Hidden until there is a line. With the attribute `chosen`, it has only the chosen node's. */
class Console extends View {
  constructor() {
    super();
    this.watch(readings, selection);
  }

  override render() {
    const { scheme, node } = selection.value;
    const isOwn = this.hasAttribute("chosen");
    const all = (readings.value[scheme]?.printed ?? []).filter((it) => !isOwn || it.node === node);
    if (all.length === 0) return nothing;
    return html`<details open>
      <summary>${isOwn ? "Printed by this node" : "Console"} <span class="muted">newest first</span></summary>
      <ol tabindex="0" aria-label="Console">${all.toReversed().map((line) => renderLine(line, isOwn))}</ol>
    </details>`;
  }
}

function renderLine({ time, node, text, pauses }: Printed, isOwn: boolean) {
  const inspect = () => {
    select({ node });
    tab.value = "inspector";
  };
  const name = labelOf(node, frame.value?.pictures[0]);
  return html`<li class=${pauses ? "pauses" : ""}>
    <span class="muted">${fixed(time, 3)} s</span>
    ${isOwn ? nothing : html`<button class="link" aria-label="Inspect node ${name}" @click=${inspect}>node ${name}</button>`}
    <samp>${text}</samp>
  </li>`;
}

customElements.define("hop-console", Console);
