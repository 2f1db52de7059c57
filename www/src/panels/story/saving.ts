// A sequence diagram as a file that stands alone.

import { html, render, svg } from "lit";
import { catalogue } from "../../state/catalogue";
import { count } from "../../state/format";
import { linkTo } from "../../state/link/link";
import { place } from "../../state/store";
import type { Story } from "../../state/story/story";
import { download } from "../../ui/download";
import { token } from "../../ui/theme";
import { type Drawing, HEAD } from "./drawing";

const LINE = 30;

export const omissionText = (omitted: number) =>
  omitted > 0
    ? `${count(omitted, "more transmission is", "more transmissions are")} not drawn.`
    : "";

export function saveDiagram(story: Story, drawing: Drawing, omitted: number) {
  const title = `${story.asker} asks for item ${story.item}`;
  const [width, height] = [drawing.width + 12, LINE + HEAD + drawing.height + LINE];
  const holder = document.createElement("div");
  render(
    html`<svg width=${width} height=${height} viewBox="0 0 ${width} ${height}" font-size="11"
      font-family='"Instrument Sans", sans-serif'>${svg`
      <title>${title}</title>
      <desc>Made with Hopcache ${catalogue().version}: ${linkTo(place.value)}</desc>
      <rect width=${width} height=${height} fill=${token("surface")} />
      <text x="12" y="22" font-size="14" font-weight="600" fill=${token("ink")}>${title}</text>
      <g transform="translate(0 ${LINE})">${drawing.head()}</g>
      <g transform="translate(0 ${LINE + HEAD})">${drawing.lanes()}${drawing.rows.map((row) => drawing.row(row))}</g>
      <text x="12" y=${height - 12} fill=${token("muted")}>${omissionText(omitted)}</text>`}
    </svg>`,
    holder,
  );
  const text = new XMLSerializer().serializeToString(holder.firstElementChild as Element);
  // XML allows no control characters, and the comments are the renderer's own marks.
  const clean = text.replace(/<!--.*?-->|[^\P{Cc}\n\t]/gu, "");
  download(`${place.value.scenario.preset}-request-${story.request}.svg`, clean, "image/svg+xml");
}
