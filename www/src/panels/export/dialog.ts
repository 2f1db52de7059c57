import { html, nothing } from "lit";
import { catalogue } from "../../state/catalogue";
import { seconds } from "../../state/format";
import { linkTo } from "../../state/link/link";
import { messageOf } from "../../state/notices";
import { commit } from "../../state/run/adjust";
import { player } from "../../state/run/player";
import { frame, isOutdated, readings, telling } from "../../state/run/state";
import { showStep } from "../../state/run/telling";
import { schemesOf } from "../../state/scenario";
import { Signal } from "../../state/signal";
import { place } from "../../state/store";
import { Dialog } from "../../ui/dialog";
import { download } from "../../ui/download";
import { spawn } from "../../wasm/spawn";
import { curvesImage } from "./curves";
import type { Exportable } from "./exportable";
import { mapImage } from "./map";
import type { service } from "./service";
import "./export.css";

/** Enough for a slide or for print at the width of a page. */
const PNG_SCALE = 3;

const TYPES = { SVG: "image/svg+xml", PNG: "image/png", CSV: "text/csv" };

type Makers = Partial<Record<keyof typeof TYPES, () => Promise<BlobPart>>>;

/** Saves what the playground shows at this moment. */
class ExportDialog extends Dialog {
  private readonly news = new Signal<{ text: string; tone: string } | null>(null);
  private stopWork: (() => void) | undefined;

  private readonly leftOut = commit();

  constructor() {
    super();
    this.watch(this.news, readings);
    this.whileConnected(() => {
      const wasPlaying = player.playing.value;
      if (wasPlaying) player.pause();
      // A story that went on behind the dialog would be saved at another step.
      if (telling.value) showStep(telling.value.step);
      return () => {
        this.stopWork?.();
        if (wasPlaying) player.play();
      };
    });
  }

  override render() {
    const time = player.time();
    const current = isOutdated() ? [] : readings.value;
    const hasRun = current.length > 0 && time > 0;
    const hasCurves = current.some(({ metrics }) => metrics.requests > 0);
    const { text, tone = "help" } = this.news.value ?? {};
    const orLater = (ready: boolean, help: string) => (ready ? help : "Play the run first.");
    return this.framed(
      `Export at ${seconds(time)}`,
      html`${this.leftOut ? html`<p class="notice warn">${this.leftOut}</p>` : nothing}
        <ul>
          ${this.row("Map", "As it is on screen, with the zoom and the open story.", frame.value !== null && !isOutdated(), imagesOf(mapImage))}
          ${this.row("Curves", orLater(hasCurves, "The live curves on one white sheet, with a legend."), hasCurves, imagesOf(curvesImage))}
          ${this.row("Time series", orLater(hasRun, "Requests, hits, hops, latency and energy in each stretch of time so far."), hasRun, { CSV: () => this.series() })}
        </ul>
        <p class=${tone} role="status">${text}</p>`,
    );
  }

  private row(name: string, help: string, ready: boolean, makers: Makers) {
    const button = ([format, make]: [string, () => Promise<BlobPart>]) =>
      html`<button class="button" aria-label="${name} as ${format}" ?disabled=${!ready}
        @click=${() => this.save(name, format as keyof typeof TYPES, make)}>${format}</button>`;
    return html`<li>
      <div><h3>${name}</h3><p class="help">${help}</p></div>
      ${Object.entries(makers).map(button)}
    </li>`;
  }

  private async save(what: string, format: keyof typeof TYPES, make: () => Promise<BlobPart>) {
    const name = `${place.value.scenario.preset} ${what}.${format}`
      .toLowerCase()
      .replaceAll(" ", "-");
    this.news.value = { tone: "help", text: `Making ${name}… Closing this cancels it.` };
    try {
      const content = await make();
      if (this.isConnected) download(name, content, TYPES[format]);
      this.news.value = { tone: "help", text: `Saved ${name}.` };
    } catch (error) {
      this.news.value = { tone: "error", text: `${name} could not be made: ${messageOf(error)}` };
    }
  }

  /** What `hopcache series --until` prints. It replays the run, so a worker does it. */
  private async series() {
    const { api, crashed, terminate } = await spawn<typeof service>("export");
    this.stopWork?.();
    this.stopWork = terminate;
    if (!this.isConnected) terminate();
    const csv = api.seriesCsv(schemesOf(place.value).scenarios, player.time());
    return Promise.race([csv, crashed]).finally(terminate);
  }
}

function imagesOf(image: () => Exportable | Promise<Exportable>): Makers {
  return {
    async SVG() {
      const link = linkTo({ ...place.value, time: player.time() });
      return (await image()).svg(`Made with Hopcache ${catalogue().version}: ${link}`);
    },
    async PNG() {
      const canvas = document.createElement("canvas");
      (await image()).draw(canvas, PNG_SCALE);
      const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
      if (!blob) throw new Error("the picture is too large for this browser; save it as SVG");
      return blob;
    },
  };
}

customElements.define("hop-export-dialog", ExportDialog);

export const open = () => new ExportDialog().open();
