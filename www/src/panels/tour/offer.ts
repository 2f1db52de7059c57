// The ways into the guided start, which itself loads when it is taken.

import { html, nothing } from "lit";
import { messageOf, notify } from "../../state/notices";
import { Signal } from "../../state/signal";
import { layout } from "../../state/store";
import { icon } from "../../ui/icons";
import { explained } from "../../ui/term";
import { View } from "../../ui/view";
import { keptOrigin } from "./origin";
import "./offer.css";

const ANSWERED = "hopcache.tour";

function isNewcomer(): boolean {
  if (location.hash.length > 1 || document.querySelector("script#scene")) return false;
  try {
    return localStorage.getItem(ANSWERED) === null;
  } catch {
    return true;
  }
}

/** Decided as the page loads, before it writes an address of its own. */
const offered = new Signal(isNewcomer());

addEventListener("popstate", () => {
  offered.value = false;
});

function withdraw() {
  offered.value = false;
  try {
    localStorage.setItem(ANSWERED, "offered");
  } catch {
    // Without storage the offer comes again on the next visit.
  }
}

const takeTour = () => withTour("startTour");

/** Takes the tour up again after a reload. Call it once. */
export function followTour() {
  if (keptOrigin() && !layout.value.embedded) void withTour("resumeTour");
}

async function withTour(action: "startTour" | "resumeTour") {
  try {
    (await import("./tour"))[action]();
    if (action === "startTour") withdraw();
  } catch (error) {
    notify({
      topic: "tour",
      tone: "bad",
      title: "The tour could not be loaded",
      text: messageOf(error),
    });
  }
}

export const renderTourButton = () =>
  html`<button class="button quiet" id="tour" @click=${takeTour}>Tour</button>`;

/** Says what the page is about, to someone who came by no link and has not been here before. */
class Offer extends View {
  constructor() {
    super();
    this.watch(offered);
  }

  override render() {
    if (!offered.value || layout.value.embedded || parent !== window) return nothing;
    const skip = () => {
      withdraw();
      document.getElementById("tour")?.focus();
    };
    return html`<section class="notice info" aria-label="Welcome">
      <p><strong>New here?</strong>
        ${explained("These dots are phones in an ad hoc network: they reach the internet only through each other. Copies kept along the way help.")}</p>
      <button class="button primary" @click=${takeTour}>Take the one-minute tour</button>
      <button class="button quiet square" aria-label="Skip the tour" @click=${skip}>${icon("close")}</button>
    </section>`;
  }
}

customElements.define("hop-tour-offer", Offer);
