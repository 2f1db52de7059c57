// Words that explain themselves on hover, focus and tap.

import { html } from "lit";
import { entryFor, TERMS } from "../state/glossary";
import "./term.css";

const GAP = 6;
/** Milliseconds for the pointer to cross from a term to its explanation. */
const LINGER = 150;
/** Too frequent to be marked in every sentence. The legend explains them. */
const EVERYDAY: string[] = ["node", "cache", "source", "policy", "protocol"];

/** The one explanation that shows. It is made when first needed. */
class Tip {
  private readonly element = document.createElement("div");
  private owner: HTMLElement | null = null;
  private leaving = 0;

  constructor() {
    Object.assign(this.element, { id: "term-tip", role: "tooltip", hidden: true });
    this.element.addEventListener("pointerenter", () => clearTimeout(this.leaving));
    this.element.addEventListener("pointerleave", (event) => this.leave(event));
    addEventListener("keydown", ({ key }) => key === "Escape" && this.hide());
    addEventListener("scroll", () => this.position(), true);
    addEventListener("pointerdown", ({ target }) => {
      if (target !== this.owner && target !== this.element) this.hide();
    });
  }

  show(owner: HTMLElement, meaning: string) {
    this.hide();
    this.owner = owner;
    owner.setAttribute("aria-describedby", this.element.id);
    (document.fullscreenElement ?? owner.closest("main") ?? document.body).append(this.element);
    Object.assign(this.element, { textContent: meaning, hidden: false });
    this.position();
  }

  hide() {
    clearTimeout(this.leaving);
    this.owner?.removeAttribute("aria-describedby");
    this.owner = null;
    this.element.hidden = true;
  }

  /** A finger leaves as soon as it has tapped, so only a mouse or a pen takes the tip along. */
  leave({ pointerType }: PointerEvent) {
    if (pointerType !== "touch") this.leaving = setTimeout(() => this.hide(), LINGER);
  }

  private position() {
    if (!this.owner) return;
    const { left, top, bottom, width } = this.owner.getBoundingClientRect();
    const { offsetWidth, offsetHeight, style } = this.element;
    const { clientWidth, clientHeight } = document.documentElement;
    const centred = left + (width - offsetWidth) / 2;
    const fitsBelow = bottom + GAP + offsetHeight <= clientHeight;
    style.left = `${Math.max(GAP, Math.min(centred, clientWidth - offsetWidth - GAP))}px`;
    style.top = `${fitsBelow ? bottom + GAP : top - GAP - offsetHeight}px`;
  }
}

let tip: Tip | undefined;

/** Some words with their meaning. Without a meaning they are plain text. */
export function term(words: unknown, meaning?: string, look = "term") {
  if (!meaning) return words;
  const show = ({ currentTarget }: Event) => {
    tip ??= new Tip();
    tip.show(currentTarget as HTMLElement, meaning);
  };
  return html`<button type="button" class=${look} @pointerenter=${show} @focus=${show} @click=${show}
    @pointerleave=${(event: PointerEvent) => tip?.leave(event)} @blur=${() => tip?.hide()}>${words}</button>`;
}

/** A question mark that explains what it stands beside. */
export function about(subject: string, meaning: string) {
  return term(
    html`<span class="visually-hidden">What is this: ${subject}</span>`,
    meaning,
    "about",
  );
}

/** A text in which the first use of each of the glossary's terms explains itself. */
export function explained(text: string, plain = EVERYDAY) {
  const seen = new Set(plain);
  const parts: unknown[] = [];
  let done = 0;
  for (const { 0: words, 1: found = "", index } of text.matchAll(TERMS)) {
    const [name = "", meaning] = entryFor(found) ?? [];
    if (seen.has(name)) continue;
    seen.add(name);
    parts.push(text.slice(done, index), term(words, meaning));
    done = index + words.length;
  }
  return [...parts, text.slice(done)];
}
