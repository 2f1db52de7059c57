// The keys as a part of the page's legend, and as a legend under an exported map.

import { html, nothing } from "lit";
import { shortened } from "../../../state/story/words";
import { term } from "../../../ui/term";
import { View } from "../../../ui/view";
import { type Palette, stroke } from "../scene";
import { type Key, keys } from "./keys";

const LONGEST_NAME = 24;
const GLYPH = 16;
const ROW = 20;
const GAP = 12;

function renderKey({ text, meaning, points, fill, stroke, width = 1.25, dash = [] }: Key) {
  const path = `M${points.join("L")}${points.length > 2 ? "Z" : ""}`;
  const style = `fill: ${fill ? `var(--${fill})` : "none"}; stroke: var(--${stroke})`;
  return html`<li><svg class="glyph" viewBox="-8 -8 16 16" aria-hidden="true">
    <path d=${path} .style=${style} stroke-width=${width} stroke-dasharray=${dash.join(" ") || nothing} />
  </svg>${term(shortened(text, LONGEST_NAME), meaning)}</li>`;
}

class MapKeys extends View {
  constructor() {
    super();
    this.watch(keys);
  }

  override render() {
    return keys.value.map(
      ({ title, showsTitle, entries }) =>
        html`<ul class=${showsTitle ? "titled" : ""} aria-label=${title}>
        ${showsTitle ? html`<li>${title}:</li>` : nothing}${entries.map(renderKey)}</ul>`,
    );
  }
}

customElements.define("hop-map-keys", MapKeys);

/** Draws the keys in rows of at most `width` pixels from the origin down, and returns their height. */
export function paintKeys(context: CanvasRenderingContext2D, palette: Palette, width: number) {
  let [x, y] = [0, 0];
  context.save();
  const font = '12px "Instrument Sans", sans-serif';
  Object.assign(context, { font, textAlign: "left", textBaseline: "middle", lineCap: "round" });
  const write = (text: string, key?: Key) => {
    const indent = key ? GLYPH + 4 : 0;
    const length = indent + context.measureText(text).width;
    if (!key || (x > 0 && x + length > width)) [x, y] = [0, y + ROW];
    if (key) paintGlyph(context, palette, key, x + GLYPH / 2, y - ROW / 2);
    context.fillStyle = palette.ink;
    context.fillText(text, x + indent, y - ROW / 2);
    x += length + GAP;
  };
  for (const { title, showsTitle, entries } of keys.value) {
    if (showsTitle) write(`${title}:`);
    else [x, y] = [0, y + ROW];
    for (const key of entries) write(key.text, key);
  }
  context.restore();
  return y;
}

function paintGlyph(
  context: CanvasRenderingContext2D,
  palette: Palette,
  key: Key,
  x: number,
  y: number,
) {
  context.setLineDash(key.dash ?? []);
  stroke(context, palette[key.stroke], key.width ?? 1.25, () => {
    for (const [dx, dy] of key.points) context.lineTo(x + dx, y + dy);
    if (key.points.length > 2) context.closePath();
    context.fillStyle = palette[key.fill ?? "surface"];
    context.fill();
  });
}
