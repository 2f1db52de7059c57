import "./ui/styles/tokens.css";
import "./ui/styles/base.css";
import "./ui/styles/controls.css";
import { followAddress } from "./pages/address";
import { messageOf } from "./state/notices";
import "./pages/shell";
import { layout } from "./state/store";
import { startEmbed } from "./pages/embed";
import "./panels/import";
import { followChoice } from "./state/run/choice";
import { player } from "./state/run/player";
import "./pages/playground/playground";
import "./panels/share";
import { loadCore } from "./wasm/modules";

const HEAD_START_MS = 250;

async function start() {
  await loadCore();
  await followAddress(startEmbed);
  followChoice();
  // A worker cannot start while the page is being laid out, but it can simulate.
  await Promise.race([player.start(), new Promise((go) => setTimeout(go, HEAD_START_MS))]);
  const shell = document.createElement("hop-shell");
  shell.classList.toggle("embedded", layout.value.embedded);
  document.querySelector("#loading")?.replaceWith(shell);
}

start().catch((error) => {
  document
    .querySelector("#loading")
    ?.replaceChildren(`Hopcache could not start: ${messageOf(error)}. Reload to try again.`);
});
