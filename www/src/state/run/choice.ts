// Keeps the chosen node, item and scheme in the link, and within the network that is running.

import { amendParams, place } from "../store";
import { frame, select, selection, tab } from "./state";

const KEYS = ["node", "item"] as const;

function linked(key: (typeof KEYS)[number]): number | null {
  const text = place.value.params[key] ?? "";
  return /^\d{1,9}$/.test(text) ? Number(text) : null;
}

/** Counted from 1 in a link, and left out for the first. */
const linkedScheme = () => Number(place.value.params.scheme === "2");

function readLink() {
  select({ node: linked("node"), item: linked("item"), scheme: linkedScheme() });
}

function writeLink() {
  const { node, item, scheme } = selection.value;
  if (KEYS.every((key) => linked(key) === selection.value[key]) && scheme === linkedScheme())
    return;
  amendParams({ node: node?.toString(), item: item?.toString(), scheme: scheme ? "2" : undefined });
}

/** Call it once, before anything else follows the place. */
export function followChoice() {
  readLink();
  if (KEYS.some((key) => selection.value[key] !== null)) tab.value = "inspector";
  place.subscribe(readLink);
  selection.subscribe(writeLink);
  frame.subscribe((latest) => {
    const picture = latest?.pictures[0];
    if (!picture) return;
    if ((selection.value.node ?? 0) >= picture.looks.length) select({ node: null });
    if ((selection.value.item ?? 0) >= picture.items) select({ item: null });
  });
}
