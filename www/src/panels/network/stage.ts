import { html, nothing } from "lit";
import { descriptionOf, scriptFault } from "../../state/description";
import { fixed, wait } from "../../state/format";
import { player } from "../../state/run/player";
import { status, telling } from "../../state/run/state";
import { moment, showStep } from "../../state/run/telling";
import { viewpoint, WHOLE_WORLD } from "../../state/run/viewpoint";
import { openPreset, schemeMeaning, schemeNames, schemesOf } from "../../state/scenario";
import { go, place } from "../../state/store";
import { icon } from "../../ui/icons";
import { term } from "../../ui/term";
import { View } from "../../ui/view";
import { type NetworkCanvas, ZOOM_STEP } from "./canvas";
import "./stage.css";

/** The canvases, with their tools and the caption of a story. */
class Stage extends View {
  /** What the page adds to the toolbar. */
  tools: unknown;

  constructor() {
    super();
    this.watch(place, viewpoint, telling);
  }

  override render() {
    const names = schemeNames(place.value);
    const split = place.value.view === "split" && names.length > 1;
    const zoom = (factor: number) => () =>
      this.querySelector<NetworkCanvas>("hop-network")?.zoom(factor);
    const showAll = () => {
      viewpoint.value = WHOLE_WORLD;
    };
    return html`
      <div class="canvases ${split ? "split" : ""}">
        ${names.slice(0, split ? 2 : 1).map(
          (name, scheme) => html`<figure>
            <figcaption><span class="key scheme-${scheme}"></span>${term(name, schemeMeaning(place.value, scheme))}<span class="muted">${counterpart(scheme, name)}</span></figcaption>
            <hop-network .scheme=${scheme}></hop-network>
          </figure>`,
        )}
      </div>
      <div class="tools">
        ${this.tools}
        <button class="button quiet" title="Side by side" ?hidden=${names.length < 2} aria-pressed=${split}
          @click=${() => go({ view: split ? "playground" : "split" })}>
          ${icon("split")} <span class="label">Side by side</span>
        </button>
        <button class="button quiet square" aria-label="Zoom out" @click=${zoom(1 / ZOOM_STEP)}>${icon("minus")}</button>
        <button class="button quiet square" aria-label="Zoom in" @click=${zoom(ZOOM_STEP)}>${icon("plus")}</button>
        <button class="button quiet square" aria-label="Show the whole area"
          aria-disabled=${viewpoint.value.zoom === 1} @click=${showAll}>${icon("fit")}</button>
      </div>
      <div role="status">${renderCaption()}</div>
      <p id="network-keys" hidden>
        Arrow keys choose a node, and with Shift they move it. Plus and minus zoom, 0 shows the whole
        area, Space plays or pauses, and Escape lets go.
      </p>
    `;
  }
}

/** Whichever of a scheme's protocol and policy its short name leaves out. */
function counterpart(scheme: number, name: string): string {
  const scenario = schemesOf(place.value).scenarios[scheme];
  if (!scenario) return "";
  const { protocol, policy } = descriptionOf(scenario);
  if (!name.includes(protocol)) return `under ${protocol}`;
  return name.includes(policy) ? "" : `with ${policy}`;
}

function renderCaption() {
  const now = moment();
  if (!now) return nothing;
  const [step, last] = [now.steps.length - 1, now.story.steps.length - 1];
  const close = () => {
    telling.value = null;
  };
  return html`<div class="caption">
    <p><span class="muted">${step + 1} of ${last + 1}</span> ${now.step.text}</p>
    <div class="row">
      <button class="button square" aria-label="Previous step" aria-disabled=${step === 0}
        @click=${() => showStep(step - 1)}>${icon("left")}</button>
      <button class="button square primary" aria-label="Next step" aria-disabled=${step === last}
        @click=${() => showStep(step + 1)}>${icon("right")}</button>
      <button class="button square quiet" aria-label="Close the story" @click=${close}>${icon("close")}</button>
    </div>
  </div>`;
}

/** Says why nothing is playing, when that is not the user's doing, and offers the ways on. */
class RunStatus extends View {
  constructor() {
    super();
    this.watch(status);
  }

  override render() {
    const now = status.value;
    const preset = html`<button class="button" @click=${() => openPreset(place.value.scenario.preset)}>
      Use the paper’s settings</button>`;
    switch (now.kind) {
      case "running":
        return nothing;
      case "seeking":
        return html`<div class="card stack waiting">
          <label for="seeking">${now.warmingUp ? "Filling the caches…" : "Getting there…"}</label>
          <progress id="seeking" value=${now.share}></progress>
          <button class="button" @click=${player.cancel}>Cancel</button>
        </div>`;
      case "asking":
        return html`<div class="card stack" role="alert">
          <h2>This is a long run</h2>
          <p>It makes about ${fixed(Number(now.cost.requests.toPrecision(2)))} requests. Flat out, that takes
            roughly ${wait(now.cost.seconds)} and ${fixed(now.cost.megabytes)} MB of memory. You can stop it at any time.</p>
          <div class="row">
            <button class="button primary" @click=${() => player.accept(now.cost)}>Run it</button>${preset}
          </div>
        </div>`;
      case "stopped": {
        const fault = scriptFault(now.reason);
        if (fault) {
          return html`<div class="card stack" role="alert">
            <h2>The script has a fault in line ${fault.line}</h2>
            <p>${fault.text[0]?.toUpperCase()}${fault.text.slice(1)}</p>
          </div>`;
        }
        return html`<div class="card stack" role="alert">
          <p>${now.reason}</p>
          <div class="row"><button class="button primary" @click=${player.retry}>Start again</button>${preset}</div>
        </div>`;
      }
    }
  }
}

customElements.define("hop-stage", Stage);
customElements.define("hop-status", RunStatus);
