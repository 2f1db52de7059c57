import { html, nothing } from "lit";
import { shownFigure } from "../../state/figure";
import { commit } from "../../state/run/adjust";
import { clock } from "../../state/run/clock";
import { player } from "../../state/run/player";
import { type Place, place } from "../../state/store";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import { scenarios } from "../../wasm/modules";
import "../../ui/copy";
import { isLocal, linkTo, unlinkedFiles, writeLink } from "../../state/link/link";
import { checkbox } from "./embed-tab";
import {
  nounOf,
  renderFileTab,
  renderPageButton,
  renderScenarioButton,
  saveFault,
} from "./file-tab";
import "./dialog.css";

const TABS = { link: "Link", embed: "Embed", file: "File" };

export type Tab = keyof typeof TABS;

/** Shares the current place as a link, an embed or a file. */
class ShareDialog extends View {
  static override properties = { tab: {}, timed: { state: true }, address: { state: true } };
  declare tab: Tab;
  /** Whether what is shared opens at the present moment of the run. */
  declare timed: boolean;
  /** Where the user has put the scenario file, for a link to take imported data from. */
  declare address: string;

  private readonly time: number;
  private readonly leftOut: string;

  constructor() {
    super();
    this.timed = place.value.time !== null;
    this.leftOut = place.value.view === "figures" ? "" : commit();
    this.time = place.value.time ?? player.time();
    this.address = "";
    saveFault.value = "";
    this.watch(saveFault, place);
    // The run waits, so that the moment on offer is the one behind the dialog.
    this.whileConnected(() => {
      player.asleep.value = true;
      return () => {
        player.asleep.value = false;
      };
    });
  }

  override firstUpdated() {
    this.querySelector("dialog")?.showModal();
  }

  override render() {
    const scene = { ...place.value, time: this.timed ? this.time : null };
    const shared = scene.view === "figures" ? shownFigure.value : scene;
    const tab = ([name, label]: [string, string]) =>
      html`<button aria-pressed=${name === this.tab} ?autofocus=${name === this.tab}
        @click=${() => this.set({ tab: name as Tab })}>${label}</button>`;
    return html`<dialog class="share ${this.tab}" aria-labelledby="share-title" @close=${() => this.remove()}>
      <form method="dialog" class="row spread">
        <h2 id="share-title">Share this ${nounOf(shared)}</h2>
        <button class="button quiet square" aria-label="Close">${icon("close")}</button>
      </form>
      <div class="row spread">
        <div class="segmented" role="group" aria-label="Share as">${Object.entries(TABS).map(tab)}</div>
        ${
          shared.view === "figures"
            ? nothing
            : checkbox(`Open at ${clock(this.time)}`, this.timed, () =>
                this.set({ timed: !this.timed }),
              )
        }
      </div>
      ${this.leftOut ? html`<p class="notice warn" role="status">${this.leftOut}</p>` : nothing}
      <p class="error" role="alert" ?hidden=${!saveFault.value}>${saveFault.value}</p>
      ${this.tab === "file" ? renderFileTab(shared) : this.byLink(shared)}
    </dialog>`;
  }

  private set(change: Partial<Pick<ShareDialog, "tab" | "timed" | "address">>) {
    Object.assign(this, change);
  }

  /** The link and the embed, or what stands in their way. */
  private byLink(scene: Place) {
    const lacked = unlinkedFiles(scene);
    const hosted = lacked.length > 0 && /^https?:\/\/\S+$/.test(this.address);
    const shared = hosted ? { ...scene, params: { ...scene.params, open: this.address } } : scene;
    const { fault } = scenarios.parseLink(writeLink(shared));
    if (fault) return renderObstacle(scene, `This ${nounOf(scene)} has no link: ${fault}.`);
    const unlinked = lacked.length > 0 && !hosted;
    const link = unlinked ? nothing : renderLink(shared);
    const embed = html`<hop-embed-tab .shared=${shared} .unlinked=${unlinked}></hop-embed-tab>`;
    const content = this.tab === "link" ? link : embed;
    if (lacked.length === 0) return content;
    const onChange = ({ target }: Event) =>
      this.set({ address: (target as HTMLInputElement).value.trim() });
    return html`
      ${renderObstacle(scene, `A link cannot carry ${lacked.join(" and ")}. A saved file can.`, this.tab === "link")}
      <label class="field">
        <span>Address of the saved scenario</span>
        <input type="url" placeholder="https://" .value=${this.address} @change=${onChange} />
        <span class="help">Put the TOML file on the web, beside your course page, and a link can point to it.</span>
      </label>
      ${content}
    `;
  }
}

function renderObstacle(scene: Place, text: string, offersPage = true) {
  return html`<div class="notice warn stack">
    <p>${text}</p>
    <div class="row">${renderScenarioButton(scene, "toml")} ${offersPage ? renderPageButton(scene) : nothing}</div>
  </div>`;
}

function renderLink(shared: Place) {
  const link = linkTo(shared);
  const restores = {
    scene:
      "It restores the settings, the comparison, any exercise and your interventions, and gives the same numbers in any browser.",
    figure: "It computes the same figure, with your reading, changes and seeds, in any browser.",
    gallery: "It opens the findings and the list of figures.",
  }[nounOf(shared)];
  return html`<div class="stack">
    <div class="row link">
      <input readonly aria-label="Link" .value=${link} @focus=${({ target }: Event) => (target as HTMLInputElement).select()} />
      <hop-copy .text=${link} label="Copy link" look="primary"></hop-copy>
    </div>
    <p class="help">${restores}
      ${isLocal() ? "This copy of Hopcache is on your own computer, so others need the part from # on, or a file." : nothing}</p>
  </div>`;
}

customElements.define("hop-share-dialog", ShareDialog);

export function openDialog(tab: Tab) {
  if (document.querySelector("hop-share-dialog")) return;
  document.body.append(Object.assign(new ShareDialog(), { tab }));
}
