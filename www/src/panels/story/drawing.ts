// A sequence diagram as SVG. It needs no style sheet, so the page and a saved file show the same.

import { nothing, svg } from "lit";
import type { Picture } from "../../../pkg/core";
import { span } from "../../state/format";
import type { Row, Sequence } from "../../state/story/sequence";
import { capital, labelOf, nameOf, shortened } from "../../state/story/words";
import { token } from "../../ui/theme";

// In pixels.
export const HEAD = 34;
const GUTTER = 66;
const ROW = 28;
const NARROWEST_LANE = 44;
const WIDEST_LANE = 150;
/** A letter of a label, erring wide. */
const LETTER = 6.2;
/** How far toward its receiver a lost message is drawn. */
const LOST_AT = 0.62;
/** Seconds without a row that get a mark of their own. */
const PAUSE = 0.1;

const DASHES: Partial<Record<Row["tone"], string>> = { answer: "2 3", route: "6 3" };
const TOKENS: Partial<Record<Row["tone"], string>> = { answer: "ink", frame: "muted" };

/** A row with its place. The rows are evenly spaced, whatever time lies between them. */
export interface Placed extends Row {
  top: number;
  /** The seconds since the row before it, if they are many. */
  pause: number;
  stamp: string;
}

export class Drawing {
  readonly width: number;
  readonly height: number;
  readonly rows: Placed[];
  private readonly lane: number;
  private readonly colours = new Map<string, string>();

  /** It is wider than `room` only if its lanes need more. */
  constructor(
    private readonly sequence: Sequence,
    private readonly picture: Picture | undefined,
    room: number,
  ) {
    const { lanes, rows } = sequence;
    this.lane = Math.max(NARROWEST_LANE, Math.min(WIDEST_LANE, (room - GUTTER) / lanes.length));
    this.width = Math.floor(Math.max(room, GUTTER + this.lane * lanes.length));
    let [bottom, resumed] = [4, 0];
    this.rows = rows.map((row, index) => {
      const gap = row.time - (rows[index - 1]?.time ?? 0);
      const pause = gap >= PAUSE ? gap : 0;
      // After hours, the next microseconds would not show in a time since the start.
      if (pause) resumed = row.time;
      const stamp =
        pause || resumed === 0 ? span(row.time) : `+${span(Math.max(0, row.time - resumed))}`;
      bottom += pause ? 2 * ROW : ROW;
      return { ...row, top: bottom - ROW, pause, stamp };
    });
    this.height = bottom + 6;
  }

  /** The nodes' names. */
  head() {
    const name = (node: number) => {
      const isSource = node >= (this.picture?.nodes ?? 0);
      const full = capital(nameOf(node, this.picture));
      const most = Math.floor((this.lane - 10) / LETTER);
      const text = full.length <= most ? full : shortened(labelOf(node, this.picture), most - 1);
      const half = Math.max(14, (text.length * LETTER) / 2 + 4);
      return svg`<g><title>${full}</title>
        <rect x=${this.x(node) - half} y="7" width=${2 * half} height="22" rx=${isSource ? 4 : 11}
          fill=${this.colour(isSource ? "good-soft" : "sunken")} stroke=${this.colour(isSource ? "source" : "node")} />
        <text x=${this.x(node)} y="22" text-anchor="middle" font-weight="600" fill=${this.colour("ink")}>${text}</text></g>`;
    };
    return svg`<text x=${GUTTER - 8} y="22" text-anchor="end" fill=${this.colour("muted")}>Time ↓</text>
      ${this.sequence.lanes.map(name)}`;
  }

  /** The lanes' lines, broken where much time passes. */
  lanes() {
    const path = this.sequence.lanes.map((node) => `M${this.x(node)} 0V${this.height}`).join("");
    const pause = ({ top, pause }: Placed) =>
      svg`<rect x=${GUTTER} y=${top - ROW + 5} width=${this.width - GUTTER} height=${ROW - 10} rx="4" fill=${this.colour("sunken")} />
        <text x=${GUTTER + 8} y=${top - 10} fill=${this.colour("muted")}>${span(pause)} later</text>`;
    return svg`<path d=${path} stroke=${this.colour("grid")} />${this.rows.filter((row) => row.pause).map(pause)}`;
  }

  /** What lies behind a row, for the pointer and for marking it. */
  band({ top }: Placed) {
    return svg`<rect class="band" x="1" y=${top} width=${this.width - 2} height=${ROW} />`;
  }

  row(row: Placed) {
    const stamp = svg`<text x=${GUTTER - 8} y=${row.top + 22} text-anchor="end" fill=${this.colour("muted")}>${row.stamp}</text>`;
    const isLocal = row.shape === "remark" || row.shape === "loss";
    return svg`${stamp}${isLocal ? this.remark(row) : this.arrows(row)}`;
  }

  private arrows({ top, node, to, shape, label, tone }: Placed) {
    const [x, y] = [this.x(node), top + 20];
    const colour = this.colour(TOKENS[tone] ?? tone);
    const tips = to.map((it) => x + (this.x(it) - x) * (shape === "miss" ? LOST_AT : 1));
    const [left, right] = [Math.min(x, ...tips), Math.max(x, ...tips)];
    const thick = tone === "cache" || tone === "source";
    const tip = (at: number) =>
      shape === "miss"
        ? svg`<path d="M${at - 4} ${y - 4}l8 8m0 -8l-8 8" stroke=${this.colour("failed")} stroke-width="2" />`
        : svg`<path d="M${at} ${y}l${at > x ? -8 : 8} -4.5v9z" fill=${colour} />`;
    const inset = (end: number) => (end === x ? x : end - 4 * Math.sign(end - x));
    return svg`<path d="M${inset(left)} ${y}H${inset(right)}" stroke=${colour} stroke-width=${thick ? 3 : 1.5} stroke-dasharray=${DASHES[tone] ?? nothing} />
      ${tips.map(tip)}
      ${shape === "broadcast" ? svg`<circle cx=${x} cy=${y} r="4" fill=${colour} />` : nothing}
      ${this.text(label, (left + right) / 2, y - 7, tone === "frame" ? "muted" : "ink")}`;
  }

  private remark({ top, node, shape, label, tone }: Placed) {
    const [x, y] = [this.x(node), top + 18];
    const colour = this.colour(TOKENS[tone] ?? tone);
    const half = (label.length * LETTER) / 2;
    const fitsRight = x + 12 + 2 * half <= this.width || x - 12 - 2 * half < GUTTER;
    const mark =
      shape === "loss"
        ? svg`<path d="M${x} ${y + 5}l-6 -10h12z" fill=${colour} />`
        : svg`<circle cx=${x} cy=${y} r="5" fill=${this.colour("surface")} stroke=${colour} stroke-width="2.5" />`;
    return svg`${mark}${this.text(label, x + (fitsRight ? 11 : -11), y + 4, "ink", fitsRight ? "start" : "end")}`;
  }

  /** Words with a halo, kept within the drawing. */
  private text(words: string, x: number, y: number, colour: string, anchor = "middle") {
    const length = words.length * LETTER;
    const before = anchor === "start" ? 0 : anchor === "end" ? length : length / 2;
    const at = Math.max(GUTTER + before, Math.min(x, this.width - length + before));
    return svg`<text x=${at} y=${y} text-anchor=${anchor} fill=${this.colour(colour)}
      stroke=${this.colour("surface")} stroke-width="3" stroke-linejoin="round" paint-order="stroke">${words}</text>`;
  }

  private x(node: number) {
    return Math.round(GUTTER + this.lane * (this.sequence.lanes.indexOf(node) + 0.5)) + 0.5;
  }

  private colour(name: string) {
    if (!this.colours.has(name)) this.colours.set(name, token(name));
    return this.colours.get(name);
  }
}
