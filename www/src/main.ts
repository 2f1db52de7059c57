import "./ui/styles/tokens.css";
import "./ui/styles/base.css";
import "./ui/styles/controls.css";
import { followAddress } from "./pages/address";
import { followScript } from "./panels/script";
import { followTour } from "./panels/tour/offer";
import { followDrafts } from "./state/drafts";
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

/** A module with one SIMD instruction. */
const SIMD = "0 97 115 109 1 0 0 0 1 5 1 96 0 1 123 3 2 1 0 10 8 1 6 0 65 0 253 15 11";
const TOO_OLD =
  "This browser is too old for Hopcache, or has WebAssembly switched off. Use Chrome or Edge 111, " +
  "Firefox 121, Safari 16.4, or later.";

const isRecent = () =>
  CSS.supports("selector(:has(a)) and (color: color-mix(in srgb, red, red))") &&
  "toSorted" in [] &&
  globalThis.WebAssembly?.validate(Uint8Array.from(SIMD.split(" "), Number));

async function start() {
  if (!isRecent()) return void document.querySelector("#loading")?.replaceChildren(TOO_OLD);
  useWorkerScript(WorkerScript);
  followVisibility();
  await loadCore();
  await followAddress(startEmbed);
  followChoice();
  followViewpoint();
  const underWay = player.start();
  followStory();
  followTour();
  followExercise();
  followDrafts();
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
