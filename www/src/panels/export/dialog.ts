import { html, nothing } from "lit";
import { catalogue } from "../../state/catalogue";
import { linkTo } from "../../state/link/link";
import { commit } from "../../state/run/adjust";
import { clock } from "../../state/run/clock";
import { player } from "../../state/run/player";
import { frame, isOutdated, readings, telling } from "../../state/run/state";
import { showStep } from "../../state/run/telling";
import { schemesOf } from "../../state/scenario";
import { place } from "../../state/store";
import { Dialog } from "../../ui/dialog";
import { classesImage, curvesImage, distributionsImage } from "./curves";
import type { Exportable } from "./exportable";
import { mapImage } from "./map";
import { RecordOffers } from "./records";
import { inWorker, type Makers, Saver } from "./saver";
import "./export.css";

/** Enough for a slide or for print at the width of a page. */
const PNG_SCALE = 3;

/** Saves what the playground shows at this moment. */
class ExportDialog extends Dialog {
  private readonly leftOut = commit();
  private readonly saver = new Saver();
  private readonly records = new RecordOffers(this.saver);

  constructor() {
    super();
    this.watch(this.saver.news, readings);
    this.whileConnected(() => {
      const wasPlaying = player.playing.value;
      if (wasPlaying) player.pause();
      // A story that went on behind the dialog would be saved at another step.
      if (telling.value) showStep(telling.value.step);
      return () => {
        this.saver.cancel();
        if (wasPlaying) player.play();
      };
    });
  }

  override render() {
    const time = player.time();
    const current = isOutdated() ? [] : readings.value;
    const hasRun = current.length > 0 && time > 0;
    const hasCurves = current.some(({ metrics }) => metrics.requests > 0);
    const hasClasses = current.some(({ metrics }) => metrics.classes?.length);
    const offer = (name: string, help: string, ready: boolean, makers: Makers) =>
      this.saver.renderOffer({ name, help: ready ? help : "Play the run first.", ready, makers });
    return this.framed(
      `Export at ${clock(time)}`,
      html`${this.leftOut ? html`<p class="notice warn">${this.leftOut}</p>` : nothing}
        <ul>
          ${offer("Map", "As it is on screen, with the zoom and the open story.", frame.value !== null && !isOutdated(), imagesOf(mapImage))}
          ${offer("Curves", "The live curves on one white sheet, with a legend.", hasCurves, imagesOf(curvesImage))}
          ${offer("Distributions", "The share served within a time, and how far items came.", hasCurves, imagesOf(distributionsImage))}
          ${hasClasses ? offer("Classes", "The share served over time, for each class of node.", hasCurves, imagesOf(classesImage)) : nothing}
          ${offer("Time series", "Requests, hits, hops, latency and energy in each stretch of time so far.", hasRun, { CSV: series })}
        </ul>
        <details @toggle=${reveal}><summary>Records and trace</summary>${this.records}</details>
        ${this.saver.renderNews()}`,
    );
  }
}

const reveal = ({ target }: Event) => (target as Element).scrollIntoView({ block: "nearest" });

/** What `hopcache series --until` prints. */
const series = (cancelled: AbortSignal) =>
  inWorker(cancelled, (api) => api.seriesCsv(schemesOf(place.value).scenarios, player.time()));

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
