import { html, nothing, svg } from "lit";
import { span } from "../../state/format";
import { frame, telling } from "../../state/run/state";
import { showStep } from "../../state/run/telling";
import { amendParams, place } from "../../state/store";
import { type Row, type Sequence, sequenceOf } from "../../state/story/sequence";
import type { Story } from "../../state/story/story";
import { capital, listOf, nameOf } from "../../state/story/words";
import { icon } from "../../ui/icons";
import { term } from "../../ui/term";
import { theme } from "../../ui/theme";
import { View } from "../../ui/view";
import { Drawing, HEAD, type Placed } from "./drawing";
import { omissionText, saveDiagram } from "./saving";
import "./diagram.css";

/** A saved diagram has at least this width, and this much for each lane, in pixels. */
const SAVED = { width: 480, lane: 100 };

const FRAMES =
  "On 802.11 a hop takes four frames: the sender asks for the air (RTS), the receiver grants it (CTS), the data follows, and the receiver acknowledges it (ACK). If one is lost, the sender tries again.";

/** The open story as a sequence diagram. Choosing a row goes to its step. */
class Diagram extends View {
  private shown: { story: Story; unfolded: boolean; sequence: Sequence } | undefined;
  /** The row that was chosen last, which is the diagram's one stop for the Tab key. */
  private chosen = 0;
  private revealed: unknown;
  private room = 0;

  constructor() {
    super();
    this.watch(telling, place, theme);
    this.whileConnected(() => {
      const observer = new ResizeObserver(() => requestAnimationFrame(() => this.measure()));
      observer.observe(this);
      return () => observer.disconnect();
    });
  }

  override render() {
    if (!telling.value) return nothing;
    const { story, step } = telling.value;
    const unfolded = place.value.params.diagram === "frames";
    const picture = frame.value?.pictures[0];
    if (this.shown?.story !== story || this.shown.unfolded !== unfolded) {
      this.shown = { story, unfolded, sequence: sequenceOf(story, unfolded, picture) };
      this.revealed = undefined;
    }
    const { sequence } = this.shown;
    const drawing = new Drawing(sequence, picture, this.room);
    const { width, height, rows } = drawing;
    if (rows[this.chosen]?.step !== step) {
      this.chosen = Math.max(
        0,
        rows.findIndex((row) => row.step >= step),
      );
    }
    const save = () => {
      const room = Math.max(SAVED.width, SAVED.lane * (sequence.lanes.length + 1));
      saveDiagram(story, new Drawing(sequence, picture, room), sequence.omitted);
    };
    const renderRow = (row: Placed, index: number) =>
      svg`<g role="button" tabindex=${index === this.chosen ? 0 : -1} aria-label=${describe(row)}
        aria-current=${row.step === step ? "step" : nothing} class=${row.step > step ? "ahead" : ""}
        @click=${() => this.choose(index, row)}>${drawing.band(row)}${drawing.row(row)}</g>`;
    return html`
      <div class="sheet">
        <svg class="head" width=${width} height=${HEAD} aria-hidden="true">${drawing.head()}</svg>
        <svg width=${width} height=${height} role="group" aria-label="Sequence diagram"
          @keydown=${(event: KeyboardEvent) => this.onKey(event, rows)}>
          <g aria-hidden="true">${drawing.lanes()}</g>${rows.map(renderRow)}
        </svg>
      </div>
      <div class="row spread small">
        <span class="row" ?hidden=${!sequence.hasFrames}>
          <input type="checkbox" aria-label="Show 802.11 frames" .checked=${unfolded}
            @change=${() => amendParams({ diagram: unfolded ? "messages" : "frames" })} />
          <span>Show ${term("802.11 frames", FRAMES)}</span>
        </span>
        <button class="button" @click=${save}>${icon("download")} Save as SVG</button>
      </div>
      <p class="help">Choose an arrow to see its step on the map. A dot is a broadcast, and a cross a
        loss. ${omissionText(sequence.omitted)}</p>
    `;
  }

  /** Scrolls the diagram to the story's step, and never the page. */
  override updated() {
    const sheet = this.querySelector(".sheet");
    const row = this.querySelector('[tabindex="0"]');
    if (!sheet || !row || this.revealed === telling.value) return;
    this.revealed = telling.value;
    const [outer, inner] = [sheet.getBoundingClientRect(), row.getBoundingClientRect()];
    const isSeen = inner.bottom > outer.top + HEAD && inner.top < outer.bottom - HEAD / 2;
    if (!isSeen) sheet.scrollTop += inner.top - outer.top - 2 * HEAD;
  }

  private measure() {
    this.room = this.querySelector(".sheet")?.clientWidth ?? 0;
    this.requestUpdate();
  }

  private choose(index: number, { step }: Row) {
    this.chosen = index;
    showStep(step);
  }

  private onKey(event: KeyboardEvent, rows: Row[]) {
    const moves = { ArrowUp: -1, ArrowDown: 1, Enter: 0, " ": 0, Home: -Infinity, End: Infinity };
    const move = moves[event.key as keyof typeof moves];
    if (move === undefined) return;
    event.preventDefault();
    const buttons = [...this.querySelectorAll<SVGElement>("[role=button]")];
    const index = Math.max(
      0,
      Math.min(rows.length - 1, buttons.indexOf(event.target as SVGElement) + move),
    );
    buttons[index]?.focus();
    this.choose(index, rows[index] as Row);
  }
}

function describe({ time, node, to, shape, label }: Row): string {
  const name = (node: number) => nameOf(node, frame.value?.pictures[0]);
  const way = to.length > 0 ? ` to ${listOf(to.map(name))}` : "";
  return `${capital(name(node))}${way}: ${label}${shape === "miss" ? ", lost" : ""}, at ${span(time)}`;
}

customElements.define("hop-sequence", Diagram);
