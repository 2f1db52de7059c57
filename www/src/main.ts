import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import { followAddress } from "./app/address";
import { messageOf } from "./app/notices";
import "./app/shell";
import { layout } from "./app/store";
import { startEmbed } from "./embed";
import "./import";
import { followChoice } from "./playground/choice";
import { player } from "./playground/player";
import "./playground/playground";
import "./share";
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
