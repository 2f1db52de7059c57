// Kinds of node, as the keys `class.NAME.KEY` write them.

import type { Values } from "./store";

export const classKey = (name: string, key: string) => `class.${name}.${key}`;

/** A key's class and the rest of it, if it is a class's. */
export function splitClassKey(key: string) {
  const [, name, rest] = /^class\.([^.]+)\.(.+)$/.exec(key) ?? [];
  return name && rest ? { name, key: rest } : undefined;
}

/** In the order in which they take their nodes. */
export function classNames(values: Values): string[] {
  return [...new Set(Object.keys(values).flatMap((key) => splitClassKey(key)?.name ?? []))].sort();
}

/** The changes that keep the classes, with no node in them. */
export function withoutMembers(values: Values): Values {
  const emptying = (name: string) => [
    [classKey(name, "count"), "0"],
    [classKey(name, "members"), ""],
  ];
  return Object.fromEntries(classNames(values).flatMap(emptying));
}

/** Typed text as a class's name. Throws if it cannot be one. */
export function classNameFrom(text: string): string {
  const name = text.trim().toLowerCase().replace(/\s+/g, "-");
  if (name === "default" || name === "source")
    throw new Error(`The results use “${name}” already. Choose another name.`);
  if (!/^[a-z][a-z\d_-]{0,23}$/.test(name))
    throw new Error("Use a name such as bus: up to 24 of a to z, digits, - and _, a letter first.");
  return name;
}
