import { html, nothing } from "lit";
import { brief } from "../../state/format";
import { type Headline, headlinesOf } from "../../state/headlines";
import { player } from "../../state/run/player";
import { readings, select, telling } from "../../state/run/state";
import { moment } from "../../state/run/telling";
import { markScale } from "../../state/run/viewpoint";
import { schemeNames } from "../../state/scenario";
import { Signal } from "../../state/signal";
import { place } from "../../state/store";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import { Clicker, holdStories } from "./clicker";
import "./present.css";

const MOST_HEADLINES = 3;

/** The map is drawn as if the screen were this many pixels high, or this many wide. */
const AS_IF = { height: 420, width: 700 };

const playOrPause = () => player[player.playing.value ? "pause" : "play"]();

/** Presentation mode, for as long as this bar of numbers and buttons is in the page. */
class Presenter extends View {
  private readonly clicker = new Clicker();
  private readonly blank = new Signal(false);
  private scores: unknown;
  /** Whether the focus was last moved with the keyboard. */
  private tabbed = false;

  constructor() {
    super();
    this.watch(readings, telling, this.blank);
    this.whileConnected(holdStories);
    this.whileConnected(() => place.subscribe(({ view }) => view === "figures" && this.remove()));
    this.whileConnected(() => this.takeScreen());
  }

  override render() {
    const names = schemeNames(place.value);
    const headlines = headlinesOf(place.value.scenario).slice(0, MOST_HEADLINES);
    // A number that already counts the request being told would give its ending away.
    const isUntold = moment() !== undefined && !moment()?.ending;
    if (!isUntold || !this.scores) this.scores = headlines.map((it) => renderScore(it, names));
    return html`<section aria-label="Presentation" tabindex="-1">
      <dl>${this.scores}</dl>
      <div class="remote">
        <div class="row">
          <button class="button square" aria-label="Back" @click=${this.clicker.previous}>${icon("left")}</button>
          <button class="button square primary" aria-label="Forward" @click=${this.clicker.next}>${icon("right")}</button>
          <button class="button" @click=${() => this.remove()}>Leave</button>
        </div>
        <p>→ and ← step · P plays · B blanks · Esc leaves</p>
      </div>
      ${this.blank.value ? html`<button class="blank" aria-label="Show the screen again" @click=${this.toggleBlank}></button>` : nothing}
    </section>`;
  }

  override firstUpdated() {
    this.querySelector("section")?.focus();
  }

  private toggleBlank = () => {
    this.blank.value = !this.blank.value;
  };

  private takeScreen() {
    const root = document.documentElement;
    const opener = document.activeElement as HTMLElement | null;
    const listening = new AbortController();
    const { signal } = listening;
    const fit = () => {
      const room = Math.min(innerHeight / AS_IF.height, innerWidth / AS_IF.width);
      markScale.value = Math.max(1.1, room);
    };
    root.dataset.presenting = "";
    select({ node: null });
    fit();
    addEventListener("resize", fit, { signal });
    addEventListener("keydown", (event) => this.onKey(event), { signal, capture: true });
    const notePointer = () => {
      this.tabbed = false;
    };
    addEventListener("pointerdown", notePointer, { signal, capture: true });
    // In full screen the browser keeps Escape to itself, and tells only of its effect.
    const followScreen = () => document.fullscreenElement || this.remove();
    document.addEventListener("fullscreenchange", followScreen, { signal });
    // Where full screen is refused, the window is filled all the same.
    root.requestFullscreen?.().catch(() => {});
    return () => {
      listening.abort();
      delete root.dataset.presenting;
      markScale.value = 1;
      if (document.fullscreenElement) void document.exitFullscreen();
      opener?.focus();
    };
  }

  /** Clickers send Page Down and Page Up or the arrows, a full stop or B, and F5. */
  private onKey(event: KeyboardEvent) {
    const { next, previous } = this.clicker;
    const target = event.target as Element;
    this.tabbed ||= event.key === "Tab";
    const arrows = { ArrowRight: next, ArrowDown: next, ArrowLeft: previous, ArrowUp: previous };
    const actions: Record<string, (() => unknown) | undefined> = {
      // A control keeps its arrows or its Space if it was reached by Tab, but not after a click.
      ...(this.tabbed && target.matches('input, [role="application"]') ? {} : arrows),
      ...(this.tabbed && target.matches('button, [role="application"]') ? {} : { " ": next }),
      PageDown: next,
      PageUp: previous,
      F5: playOrPause,
      p: playOrPause,
      b: this.toggleBlank,
      ".": this.toggleBlank,
      Escape: () => this.remove(),
    };
    const action = actions[event.key] ?? actions[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (this.blank.value) this.toggleBlank();
    else action();
  }
}

function renderScore({ key, title, unit, factor }: Headline, names: string[]) {
  const value = ({ metrics }: (typeof readings.value)[number], scheme: number) => {
    const number = metrics[key] as number | null;
    const text = number === null ? "–" : unit ? brief(number * factor) : number;
    return html`<dd><strong>${text}${number === null ? "" : html`<small>${unit}</small>`}</strong>
      ${names.length > 1 ? html`<span>${names[scheme]}</span>` : nothing}</dd>`;
  };
  return html`<div><dt>${title}</dt>${readings.value.map(value)}</div>`;
}

customElements.define("hop-presenter", Presenter);

export function open() {
  if (!document.querySelector("hop-presenter")) document.body.prepend(new Presenter());
}
