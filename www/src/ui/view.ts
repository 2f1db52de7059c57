import { LitElement } from "lit";
import type { Signal } from "../state/signal";

/** An element that renders into the page itself, so that the shared style sheets apply. */
export class View extends LitElement {
  protected override createRenderRoot() {
    return this;
  }

  /** If rendering removes what had the focus, the keyboard goes on from the same part of the page. */
  protected override performUpdate() {
    const around: Element[] = [];
    const focused = this.contains(document.activeElement) ? document.activeElement : null;
    for (let it = focused?.parentElement; it; it = it.parentElement) around.push(it);
    super.performUpdate();
    if (focused && !focused.isConnected) around.some(holdsFocus);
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

/** Gives the focus to an element that does not usually take it, unless something has it by now. */
function holdsFocus(element: Element): boolean {
  if (document.activeElement !== document.body) return true;
  if (!(element instanceof HTMLElement) || element.hasAttribute("tabindex")) return false;
  const release = () => {
    element.removeAttribute("tabindex");
    element.removeAttribute("data-holds-focus");
  };
  element.tabIndex = -1;
  element.toggleAttribute("data-holds-focus");
  element.focus({ preventScroll: true });
  const holds = document.activeElement === element;
  if (holds) element.addEventListener("blur", release, { once: true });
  else release();
  return holds;
}
