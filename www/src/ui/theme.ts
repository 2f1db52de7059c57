import { Signal } from "../state/signal";
import type { Theme } from "../state/store";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
let choice: Theme | "auto" = "auto";

/** The theme in force. Canvases redraw when it changes. */
export const theme = new Signal<Theme>("light");

export function setTheme(wanted: Theme | "auto") {
  choice = wanted;
  const resolved = wanted === "auto" ? (systemIsDark.matches ? "dark" : "light") : wanted;
  document.documentElement.dataset.theme = resolved;
  theme.value = resolved;
}

/** The value of a design token in the current theme, such as `token("ink")`. */
export function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

systemIsDark.addEventListener("change", () => setTheme(choice));
setTheme("auto");
