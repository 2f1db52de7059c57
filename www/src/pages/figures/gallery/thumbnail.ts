// The shape of a figure as the report recorded it.

import { html, svg } from "lit";
import type { Thumbnail } from "../../../../pkg/lab";

type Heights = Thumbnail["heights"][number];

/** Heights run from 0 to 100, and so does the width. A gap breaks the line. */
function line(heights: Heights) {
  const step = 100 / (heights.length - 1);
  const point = (height: Heights[number], x: number) =>
    height == null ? "" : `${heights[x - 1] == null ? "M" : "L"}${x * step} ${100 - height}`;
  return heights.map(point).join("");
}

/** A series' bar in each group, with the room of one bar between groups. */
function bars(heights: Heights, series: number, count: number) {
  const pitch = 100 / (heights.length * (count + 1) - 1);
  const bar = (height: Heights[number], x: number) =>
    `M${(x * (count + 1) + series) * pitch} 100v${-(height ?? 0)}h${pitch * 0.85}V100z`;
  return heights.map(bar).join("");
}

export function renderThumbnail(thumbnail: Thumbnail) {
  const path = (heights: Heights, series: number, { length }: Heights[]) =>
    svg`<path .style=${`color:var(--series-${(series % 8) + 1})`}
      d=${thumbnail.bars ? bars(heights, series, length) : line(heights)} />`;
  return html`<svg class="thumbnail ${thumbnail.bars ? "bars" : ""}" viewBox="0 0 100 100"
    preserveAspectRatio="none" aria-hidden="true">${thumbnail.heights.map(path)}</svg>`;
}
