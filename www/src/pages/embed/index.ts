import { allSettings } from "../../state/catalogue";
import { linkedOptions } from "../../state/link/read";
import { notify } from "../../state/notices";
import { player } from "../../state/run/player";
import { layout, type Values } from "../../state/store";
import { setTheme } from "../../ui/theme";
import { serveHost } from "./api";
import "./footer";
import { readOptions } from "../../state/embed/options";
import { framed } from "../../state/embed/parent";

/** Runs once, after the link has been read and before the page first renders. */
export function startEmbed() {
  const { embed = "0", ...options } = linkedOptions();
  if (!/^(0|false)$/i.test(embed) || options.panels || options.controls) becomeEmbed(options);
  else if (options.theme === "light" || options.theme === "dark") setTheme(options.theme);
  if (!framed) return;
  sleepOffScreen();
  // By then the page is up, so a host may send commands as soon as it hears `ready`.
  setTimeout(serveHost);
}

function becomeEmbed(options: Values) {
  const faults: string[] = [];
  const keys = allSettings().map(({ key }) => key);
  const { theme, ...shown } = readOptions(options, keys, faults);
  layout.value = { embedded: true, ...shown };
  setTheme(theme);
  document.body.append(document.createElement("hop-embed-footer"));
  if (faults.length > 0) {
    const text = faults.slice(0, 3).join(" ");
    notify({ topic: "embed", tone: "bad", title: "This embed has a faulty option", text });
  }
}

/** Without a root, an observer measures against the top window, even across origins. */
function sleepOffScreen() {
  new IntersectionObserver((entries) => {
    player.asleep.value = !entries.at(-1)?.isIntersecting;
  }).observe(document.documentElement);
}
