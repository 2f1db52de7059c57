import { reducedMotion } from "../motion";
import { telling } from "./state";

/** Milliseconds for each step of a story that unfolds by itself. */
const PACE = 1500;

/** Moves to a step of the story being told, staying within it. */
export function showStep(step: number, unfolds = false) {
  const story = telling.value?.story;
  if (story?.steps[step]) telling.value = { story, step, unfolds };
}

let timer = 0;

telling.subscribe((told) => {
  clearTimeout(timer);
  if (told?.unfolds && !reducedMotion.matches)
    timer = setTimeout(showStep, PACE, told.step + 1, true);
});
