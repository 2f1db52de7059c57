// The editor's picture: links in SVG, under a real button for each mark.

import { html, nothing, svg } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { fixed } from "../../state/format";
import { finishTyping } from "../../ui/typing";
import type { Editing } from "./editing";
import { connected, labelOf, linksOf, type Mark, type Point } from "./marks";

const ARROWS: Record<string, Point> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** A press that strays less than this many pixels is a click. */
const SLACK = 4;
const MOST_ITEMS_SHOWN = 5;

export function renderBoard(editing: Editing) {
  const { marks, chosen, reach } = editing;
  const { size } = editing.ground;
  const [width, height] = size;
  const reached = connected(marks, reach);
  const link = ([a, b]: [Mark, Mark]) =>
    svg`<line class=${reached.has(a) ? "" : "cut-off"}
      x1=${a.at[0]} y1=${height - a.at[1]} x2=${b.at[0]} y2=${height - b.at[1]} />`;
  const add = (event: MouseEvent) =>
    editing.add(false, metresAt(event, event.currentTarget as Element, size));
  return html`<div class="board" role="group" aria-label="Nodes and sources" .style=${`--aspect: ${width / height}`}>
    <svg viewBox="0 0 ${width} ${height}" preserveAspectRatio="none" aria-hidden="true" @click=${add}>
      ${chosen ? svg`<circle cx=${chosen.at[0]} cy=${height - chosen.at[1]} r=${reach(chosen)} />` : nothing}
      ${linksOf(marks, reach).map(link)}
    </svg>
    ${marks.length === 0 ? html`<p class="muted">Click anywhere to add a node.</p>` : nothing}
    ${repeat(
      marks,
      ({ key }) => key,
      (mark) => renderMark(editing, mark, reached.has(mark)),
    )}
  </div>`;
}

function renderMark(editing: Editing, mark: Mark, isConnected: boolean) {
  const { at, source, key } = mark;
  const [width, height] = editing.ground.size;
  const name = labelOf(mark, editing.marks);
  const items = source ? [] : mark.items;
  const kind = source ? "" : mark.kind;
  const about = [
    `${source ? "Source" : "Node"} ${name} at ${fixed(at[0])}, ${fixed(at[1])} m`,
    ...(kind ? [`class ${kind}`] : []),
    ...(items.length > 0 ? [`holds ${items.join(", ")}`] : []),
    ...(isConnected ? [] : ["cut off"]),
  ];
  const choose = () => {
    editing.choice.value = key;
  };
  return html`<button class="mark ${source ? "source" : ""} ${isConnected ? "" : "cut-off"}"
    .style=${`left: ${(100 * at[0]) / width}%; bottom: ${(100 * at[1]) / height}%`}
    aria-label=${about.join("; ")} aria-current=${key === editing.choice.value} aria-describedby="editor-keys"
    @focus=${choose} @click=${choose} @keydown=${(event: KeyboardEvent) => onKey(editing, mark, event)}
    @pointerdown=${(event: PointerEvent) => drag(editing, mark, event)}>
    <span class="name">${name}${kind ? html` <small>${kind}</small>` : nothing}</span>
    <span class="items">
      ${items.slice(0, MOST_ITEMS_SHOWN).map((item) => html`<span>${item}</span>`)}
      ${items.length > MOST_ITEMS_SHOWN ? html`<span>…</span>` : nothing}
    </span>
  </button>`;
}

function metresAt({ clientX, clientY }: MouseEvent, board: Element, [width, height]: Point): Point {
  const box = board.getBoundingClientRect();
  return [
    ((clientX - box.left) / box.width) * width,
    ((box.bottom - clientY) / box.height) * height,
  ];
}

function drag(editing: Editing, mark: Mark, start: PointerEvent) {
  const button = start.currentTarget as HTMLElement;
  const picture = button.parentElement?.querySelector("svg");
  if (start.button !== 0 || !picture) return;
  // What was typed belongs to the mark that was chosen until now.
  finishTyping();
  editing.choice.value = mark.key;
  button.setPointerCapture(start.pointerId);
  const metres = (event: PointerEvent) => metresAt(event, picture, editing.ground.size);
  const from = metres(start);
  let dragging = false;
  const follow = (event: PointerEvent) => {
    dragging ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > SLACK;
    const [x, y] = metres(event);
    const at: Point = [mark.at[0] + x - from[0], mark.at[1] + y - from[1]];
    if (dragging) editing.edit(mark, { at }, `drag ${start.timeStamp}`);
  };
  const stop = () => button.removeEventListener("pointermove", follow);
  button.addEventListener("pointermove", follow);
  button.addEventListener("lostpointercapture", stop, { once: true });
}

function onKey(editing: Editing, mark: Mark, event: KeyboardEvent) {
  const arrow = ARROWS[event.key];
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (arrow) {
    const stride = editing.ground.range / (event.shiftKey ? 5 : 25);
    const at: Point = [mark.at[0] + arrow[0] * stride, mark.at[1] + arrow[1] * stride];
    editing.edit(mark, { at }, `keys ${mark.key}`);
  } else if (event.key === "Delete" || event.key === "Backspace") {
    editing.remove(mark);
  } else if (event.key === "Enter" || event.key === "F2") {
    document.querySelector<HTMLInputElement>("#editor-name")?.select();
  } else {
    return;
  }
  event.preventDefault();
}
