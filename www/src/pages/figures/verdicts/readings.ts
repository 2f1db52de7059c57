// Choosing how a paper is read: with one switch, or by a claim's marks.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Judgement, Mark, Paper, PaperReading } from "../../../../pkg/lab";
import { place } from "../../../state/store";
import type { Figure } from "../cells";
import { setParams } from "../routes";
import { VERDICTS } from "./looks";

const FORCED = { tone: "hollow", sign: "○", label: "Forced by this reading, so it does not count" };

const isPreset = ({ set = {}, only = [] }: PaperReading) =>
  Object.keys(set).length + only.length === 0;

/** A figure's readings and departures, and the one that its link names. */
export class Readings {
  readonly all: PaperReading[];
  readonly current: PaperReading | undefined;

  constructor(
    private readonly paper: Paper,
    private readonly figure: Figure,
  ) {
    const named = place.value.params.reading?.toLowerCase();
    this.all = [...paper.readings, ...(paper.departures ?? [])];
    this.current = this.all.find((reading) => (named ? reading.name === named : isPreset(reading)));
  }

  /** As in the report: letters for the readings, and d1, d2 for the departures. */
  private codeOf(reading: PaperReading) {
    const index = this.all.indexOf(reading);
    const beyond = index - this.paper.readings.length;
    return beyond < 0 ? String.fromCharCode(65 + index) : `d${beyond + 1}`;
  }

  /** The reader's changes stay, but for those that would make it another reading. */
  private choose(reading: PaperReading) {
    const switches = this.figure.assumptions.flatMap(({ readings }) => readings);
    const keys = [...this.all, ...switches].flatMap(({ set = {} }) => Object.keys(set));
    setParams({
      ...Object.fromEntries(keys.map((key) => [`set.${key}`, undefined])),
      reading: isPreset(reading) ? undefined : reading.name,
    });
  }

  renderSwitch() {
    const { paper, current } = this;
    const option = (reading: PaperReading) =>
      html`<option value=${reading.name} .selected=${live(reading === current)}>${this.codeOf(reading)}: ${reading.label}</option>`;
    const change = ({ target }: Event) => {
      const chosen = this.all.find(({ name }) => name === (target as HTMLSelectElement).value);
      if (chosen) this.choose(chosen);
    };
    const departs = current && !paper.readings.includes(current);
    return html`<div class="reading-switch">
      <label for="figure-reading">Reading</label>
      <select id="figure-reading" aria-describedby="about-reading" @change=${change}>
        ${current ? nothing : html`<option selected disabled>Choose one</option>`}
        <optgroup label="Readings: the paper allows these">${paper.readings.map(option)}</optgroup>
        ${
          paper.departures?.length
            ? html`<optgroup label="Departures: the paper says otherwise">${paper.departures.map(option)}</optgroup>`
            : nothing
        }
      </select>
      <p class="help" id="about-reading">
        ${departs ? html`<span class="badge warn">Departs from the paper</span>` : nothing}
        ${current?.basis}
      </p>
    </div>`;
  }

  /** A mark for each reading under which the report tested a claim, or that forces it. */
  renderMarks({ readings, departures }: Judgement) {
    const group = (label: string, marks: Mark[]) => {
      const shown = marks.filter(({ verdict, forced }) => verdict || forced);
      if (shown.length === 0) return nothing;
      return html`<div role="group" aria-label=${label}>
        <span class="muted" aria-hidden="true">${label}</span>${shown.map((mark) => this.renderMark(mark))}
      </div>`;
    };
    return html`<div class="marks small">${group("Readings", readings)}${group("Departures", departures)}</div>`;
  }

  private renderMark({ reading: name, verdict, sets }: Mark) {
    const reading = this.all.find((known) => known.name === name);
    if (!reading) return nothing;
    const { tone, sign, label } = verdict ? VERDICTS[verdict] : FORCED;
    const split = new Set(sets).size > 1 ? ` (${sets.join(", then on fresh seeds ")})` : "";
    const words = `${this.codeOf(reading)}, ${reading.label}: ${label}${split}`;
    return html`<button class="mark ${tone}" aria-pressed=${reading === this.current} aria-label=${words}
      title=${words} @click=${() => this.choose(reading)}><small>${this.codeOf(reading)}</small>${sign}</button>`;
  }
}
