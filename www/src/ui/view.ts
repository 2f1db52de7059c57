import { LitElement } from "lit";
import type { Signal } from "../state/signal";

/** An element that renders into the page itself, so that the shared style sheets apply. */
export class View extends LitElement {
  protected override createRenderRoot() {
    return this;
  }

  /** Renders again whenever one of `signals` changes. Call it in the constructor. */
  protected watch(...signals: Pick<Signal<unknown>, "subscribe">[]) {
    for (const signal of signals) {
      this.whileConnected(() => signal.subscribe(() => this.requestUpdate()));
    }
  }

  /** Runs `start` when the element enters the page, and what it returns when the element leaves. */
  protected whileConnected(start: () => () => void) {
    let stop: (() => void) | undefined;
    this.addController({
      hostConnected: () => {
        stop = start();
      },
      hostDisconnected: () => stop?.(),
    });
  }
}
