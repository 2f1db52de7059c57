import { Look, type Picture } from "../../../pkg/core";
import { reducedMotion } from "../motion";
import { frame, readings, telling } from "./state";

/** Milliseconds for a step of a story that unfolds by itself: long enough to read it. */
const paceOf = (text = "") => 800 + 24 * text.length;

/** Moves to a step of the story being told, staying within it. */
export function showStep(step: number, unfolds = false) {
  const told = telling.value;
  if (told?.story.steps[step]) telling.value = { ...told, step, unfolds };
}

/** Whether what a node's cache holds now is still to be told. */
function isUntold(scheme: number, node: number): boolean {
  const told = telling.value;
  if (!told) return false;
  const ahead = told.story.steps.slice(told.step + 1);
  if (scheme !== told.story.scheme) return ahead.length > 0;
  return ahead.some(({ kind, nodes }) => kind === "keep" && nodes.includes(node));
}

/** A scheme's latest picture, without the copies, spending and deaths that a story has yet to tell. */
export function pictureAsTold(scheme: number): Picture | undefined {
  const now = frame.value?.pictures[scheme];
  const told = telling.value;
  const before = told?.before[scheme];
  if (!now || !told || !before || told.step === told.story.steps.length - 1) return now;
  const at = (node: number) => (isUntold(scheme, node) ? before : now);
  const died = now.looks.some((look, node) => look === Look.Drained && before.looks[node] !== look);
  return {
    ...(died ? before : now),
    charge: before.charge,
    fill: now.fill.map((_, node) => at(node).fill[node] ?? 0),
    labels: now.labels.map((label, node) => at(node).labels[node] ?? label),
  };
}

/** The holders of the chosen item, without those that a story has yet to give it to. */
export function holdersAsTold(scheme: number, item: number): Uint32Array {
  const holders = readings.value[scheme]?.holders ?? new Uint32Array();
  const story = telling.value?.story;
  const concerned = story?.item === item && story.scheme === scheme;
  return concerned ? holders.filter((node) => !isUntold(scheme, node)) : holders;
}

let timer = 0;

telling.subscribe((told) => {
  clearTimeout(timer);
  if (told?.unfolds && !reducedMotion.matches)
    timer = setTimeout(showStep, paceOf(told.story.steps[told.step]?.text), told.step + 1, true);
});
