// A browser drops the focus when its element leaves the page, and the keyboard starts from the top.

/** Keeps the focus as near as can be to where it was. Call it once. */
export function keepFocus() {
  /** The focused element and those around it, the innermost first. */
  let trail: HTMLElement[] = [];
  addEventListener("focusin", (event) => {
    trail = event.composedPath().filter((it) => it instanceof HTMLElement);
  });
  // Someone who clicks on nothing has left it.
  addEventListener("pointerdown", ({ target }) => {
    if (!trail[0]?.contains(target as Node)) trail = [];
  });
  new MutationObserver(() => {
    const [lost] = trail;
    if (!lost || lost.isConnected || document.activeElement !== document.body) return;
    const twin = lost.id ? document.getElementById(lost.id) : null;
    const around = trail.filter((it) => it.isConnected && it !== document.body);
    trail = [];
    [twin ?? [], around].flat().some(takesFocus);
  }).observe(document.body, { childList: true, subtree: true });
}

function takesFocus(element: HTMLElement): boolean {
  const standsIn = element.tabIndex < 0 && !element.hasAttribute("tabindex");
  const standDown = () => {
    element.removeAttribute("tabindex");
    element.removeAttribute("data-stand-in");
  };
  if (standsIn) {
    element.tabIndex = -1;
    element.dataset.standIn = "";
    element.addEventListener("blur", standDown, { once: true });
  }
  element.focus({ preventScroll: true });
  if (standsIn && document.activeElement !== element) standDown();
  return document.activeElement === element;
}
