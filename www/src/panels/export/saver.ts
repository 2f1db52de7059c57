// Makes and saves one file at a time, and says how that goes.

import { proxy, type Remote } from "comlink";
import { html, nothing } from "lit";
import { brief } from "../../state/format";
import { messageOf } from "../../state/notices";
import { Signal } from "../../state/signal";
import { place } from "../../state/store";
import { download } from "../../ui/download";
import { spawn } from "../../wasm/spawn";
import type { Advance } from "./pieces";
import type { service } from "./service";

const TYPES = {
  SVG: "image/svg+xml",
  PNG: "image/png",
  CSV: "text/csv",
  JSONL: "application/jsonl",
};

type Format = keyof typeof TYPES;
type Make = (cancelled: AbortSignal) => Promise<BlobPart>;
export type Makers = Partial<Record<Format, Make>>;

/** Something that can be saved, in one format or several. */
export interface Offer {
  name: string;
  help: unknown;
  ready: boolean;
  makers: Makers;
  /** What its file is called after the preset, if not by its name. */
  file?: string;
}

/** Does `work` in a worker of its own, which ends when that is done or cancelled. */
export async function inWorker<T>(
  cancelled: AbortSignal,
  work: (api: Remote<typeof service>) => Promise<T>,
): Promise<T> {
  const { api, crashed, terminate } = await spawn<typeof service>("export");
  try {
    cancelled.throwIfAborted();
    cancelled.addEventListener("abort", terminate);
    return await Promise.race([work(api), crashed]);
  } finally {
    terminate();
  }
}

export class Saver {
  readonly news = new Signal<{ text: string; tone?: string; bytes?: number; share?: number }>({
    text: "",
  });
  private job: AbortController | undefined;

  cancel() {
    this.job?.abort();
    this.job = undefined;
    this.news.value = { text: "Cancelled." };
  }

  /** What a worker tells of a file that covers the seconds `from` to `to`. */
  listener(from: number, to: number) {
    const { job } = this;
    return proxy(({ bytes, time }: Advance) => {
      if (this.job !== job) return;
      const known =
        time === undefined || !(to > from) ? {} : { share: (time - from) / (to - from) };
      this.news.value = { ...this.news.value, bytes, ...known };
    });
  }

  renderOffer({ name, help, ready, makers, file = name }: Offer) {
    const button = ([format, make]: [string, Make]) =>
      html`<button class="button" aria-label="${name} as ${format}" ?disabled=${!ready}
        aria-disabled=${this.job ? "true" : nothing}
        @click=${() => this.save(file, format as Format, make)}>${format}</button>`;
    return html`<li>
      <div><h3>${name}</h3><div class="help">${help}</div></div>
      ${Object.entries(makers).map(button)}
    </li>`;
  }

  renderNews() {
    const { text, tone = "help", bytes, share } = this.news.value;
    return html`<div class="news">
      <p class=${tone} role="status">${text}</p>
      ${
        this.job
          ? html`<div class="row">
              <progress aria-label="Progress" value=${share ?? nothing}></progress>
              <span class="help">${bytes ? `${brief(bytes / 1e6)} MB` : nothing}</span>
              <button class="button" @click=${() => this.cancel()}>Cancel</button>
            </div>`
          : nothing
      }
    </div>`;
  }

  private async save(what: string, format: Format, make: Make) {
    if (this.job) return;
    const stem = `${place.value.scenario.preset} ${what}`.replace(/[^\p{L}\p{N}]+/gu, "-");
    const name = `${stem}.${format}`.toLowerCase();
    this.job = new AbortController();
    const { signal } = this.job;
    this.news.value = { text: `Making ${name}…` };
    const outcome = await make(signal).then(
      (content) => {
        if (!signal.aborted) download(name, content, TYPES[format]);
        return { text: `Saved ${name}.` };
      },
      (error) => ({ tone: "error", text: `${name} could not be made: ${messageOf(error)}` }),
    );
    if (signal.aborted) return;
    this.job = undefined;
    this.news.value = outcome;
  }
}
