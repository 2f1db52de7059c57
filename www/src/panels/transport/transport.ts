import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { fixed } from "../../state/format";
import { clock, requestsWait } from "../../state/run/clock";
import { interventions } from "../../state/run/interventions";
import { player } from "../../state/run/player";
import { setSpeed, speed, speeds } from "../../state/run/speed";
import { numberOf, status } from "../../state/run/state";
import { layout, place } from "../../state/store";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import "../../ui/slider.css";
import "./transport.css";

const TIMELINE_STOPS = 1000;
const MOST_MARKS = 100;

const positionIn = (event: Event) => (event.target as HTMLInputElement).valueAsNumber;

/** Play, step, reset, speed and the timeline. */
class Transport extends View {
  constructor() {
    super();
    this.watch(place, player.playing, player.progress, status);
  }

  override render() {
    const { panels } = layout.value;
    return html`${panels.includes("transport") ? renderButtons() : nothing}
      ${panels.includes("timeline") ? renderTimeline() : nothing}
      ${panels.includes("transport") ? renderSpeed() : nothing}`;
  }
}

function renderButtons() {
  const asking = status.value.kind === "asking";
  const playing = player.playing.value && !asking;
  return html`<div class="buttons">
    <button class="button primary square play" aria-label=${playing ? "Pause" : "Play"} ?disabled=${asking}
      @click=${playing ? player.pause : player.play}>${icon(playing ? "pause" : "play")}</button>
    <button class="button quiet square" aria-label="Step one request" title="Step one request"
      @click=${() => player.step()}>${icon("step")}</button>
    <button class="button quiet square" aria-label="Reset" title="Reset"
      @click=${player.reset}>${icon("reset")}</button>
  </div>`;
}

function speedInWords(speed: number) {
  if (!Number.isFinite(speed)) return "Flat out";
  return `${speed < 1 ? speed : fixed(speed)}×`;
}

function renderSpeed() {
  const [offered, current] = [speeds(), speed()];
  const words = speedInWords(current);
  const position = offered.findIndex((it) => it >= current);
  return html`<div class="speed">
    <div class="readout"><label for="speed">Speed</label><strong>${words}</strong></div>
    <input id="speed" class="slider" type="range" max=${offered.length - 1} .value=${live(String(position))}
      .style=${`--at: ${position / (offered.length - 1)}`}
      aria-valuetext=${words} @input=${(event: Event) => setSpeed(offered[positionIn(event)] ?? 1)} />
  </div>`;
}

function renderTimeline() {
  const [warmup, duration] = [numberOf("warmup"), numberOf("duration")];
  const time = Math.min(player.time(), duration);
  const stop = Math.round((time / duration) * TIMELINE_STOPS);
  const watchWarmup = () => {
    player.seek(0);
    player.play();
  };
  const phase =
    time < warmup
      ? html`<button class="link" @click=${player.reset}>Skip the warm-up</button>`
      : html`<button class="link" @click=${watchWarmup}>Watch the warm-up</button>`;
  const marks = interventions().filter((event) => event.time <= duration);
  return html`<div class="timeline" .style=${`--at: ${time / duration}; --warmup: ${warmup / duration}`}>
    <div class="readout">
      <span><strong class="clock">${clock(time)}</strong> <span class="total">of ${requestsWait() ? clock(duration) : fixed(duration)}</span></span>
      ${warmup > 0 ? phase : nothing}
    </div>
    <input class="slider" type="range" aria-label="Time" max=${TIMELINE_STOPS} .value=${live(String(stop))}
      aria-valuetext=${clock(time)}
      @input=${(event: Event) => player.seek((positionIn(event) * duration) / TIMELINE_STOPS)} />
    ${marks.slice(0, MOST_MARKS).map((event) => html`<i .style=${`--at: ${event.time / duration}`}></i>`)}
  </div>`;
}

customElements.define("hop-transport", Transport);
