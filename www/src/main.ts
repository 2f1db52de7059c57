import "./ui/styles/tokens.css";
import "./ui/styles/base.css";
import "./ui/styles/controls.css";
import { followAddress } from "./pages/address";
import { followScript } from "./panels/script";
import { pageHidden } from "./state/motion";
import { messageOf } from "./state/notices";
import { followStory } from "./state/run/story-link";
import { followViewpoint } from "./state/run/viewpoint";
import "./pages/shell";
import { startEmbed } from "./pages/embed";
import { followChoice } from "./state/run/choice";
import { followExercise } from "./state/run/exercise";
import { player } from "./state/run/player";
import { layout } from "./state/store";
import { loadCore } from "./wasm/modules";
import { useWorkerScript } from "./wasm/spawn";
import WorkerScript from "./worker?worker";

const HEAD_START_MS = 250;

function followVisibility() {
  const note = () => {
    pageHidden.value = document.hidden;
  };
  document.addEventListener("visibilitychange", note);
  note();
}

async function start() {
  useWorkerScript(WorkerScript);
  followVisibility();
  await loadCore();
  await followAddress(startEmbed);
  followChoice();
  followViewpoint();
  const underWay = player.start();
  followStory();
  followExercise();
  followScript();
  // A worker cannot start while the page is being laid out, but it can simulate.
  await Promise.race([underWay, new Promise((go) => setTimeout(go, HEAD_START_MS))]);
  const shell = document.createElement("hop-shell");
  shell.classList.toggle("embedded", layout.value.embedded);
  document.querySelector("#loading")?.replaceWith(shell);
}

start().catch((error) => {
  document
    .querySelector("#loading")
    ?.replaceChildren(`Hopcache could not start: ${messageOf(error)}. Reload to try again.`);
});
