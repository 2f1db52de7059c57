// Keeps the chosen node and item in the link, and within the network that is running.

import { amendParams, place } from "../store";
import { frame, select, selection, tab } from "./state";

const KEYS = ["node", "item"] as const;

function linked(key: (typeof KEYS)[number]): number | null {
  const text = place.value.params[key] ?? "";
  return /^\d{1,9}$/.test(text) ? Number(text) : null;
}

function readLink() {
  select({ node: linked("node"), item: linked("item") });
}

function writeLink() {
  if (KEYS.every((key) => linked(key) === selection.value[key])) return;
  const { node, item } = selection.value;
  amendParams({ node: node?.toString(), item: item?.toString() });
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
