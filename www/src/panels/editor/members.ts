// Which mark is in which class, and how the classes' `count` and `members` say so.

import { classKey, classNames } from "../../state/classes";
import type { Values } from "../../state/store";
import { labelOf, type Mark } from "./marks";

/**
 * The class of each node by the engine's rule, or "" for none: named members first, then each count
 * from the lowest numbers left. `isValid` is false where the engine would refuse.
 */
export function assigned(values: Values, labels: string[]) {
  const kinds = labels.map(() => "");
  let isValid = true;
  for (const name of classNames(values)) {
    const members = values[classKey(name, "members")] ?? "";
    const listed = members.split(members.includes(";") ? ";" : /[ ,]/).map((it) => it.trim());
    for (const member of listed.filter(Boolean)) {
      const fits = (label: string) =>
        member.endsWith("*") ? label.startsWith(member.slice(0, -1)) : label === member;
      const ids = labels.flatMap((label, id) => (fits(label) ? id : []));
      isValid &&= ids.length > 0 && ids.every((id) => !kinds[id] || kinds[id] === name);
      for (const id of ids) kinds[id] = name;
    }
  }
  for (const name of classNames(values)) {
    const count = Number(values[classKey(name, "count")] ?? 0);
    const free = kinds.flatMap((kind, id) => (kind ? [] : id));
    isValid &&= free.length >= count;
    for (const id of free.slice(0, count)) kinds[id] = name;
  }
  return { kinds, isValid };
}

/** The changes to `values` that put each mark into its class. None if they do so already. */
export function writeMembers(values: Values, marks: Mark[]): Values {
  const nodes = marks.filter(({ source }) => !source);
  const labels = nodes.map((mark) => labelOf(mark, marks));
  const holds = (changes: Values) => {
    const { kinds, isValid } = assigned({ ...values, ...changes }, labels);
    return isValid && nodes.every(({ kind = "" }, id) => kind === kinds[id]);
  };
  if (holds({})) return {};
  const changes: Values = {};
  for (const name of namesIn(values, nodes)) {
    const members = labels.filter((_, id) => nodes[id]?.kind === name);
    // Only a list with a semicolon can hold a name with a space or a comma.
    const isPlain = members.every((it) => !/[ ,]/.test(it));
    changes[classKey(name, "members")] = isPlain ? members.join(" ") : `${members.join(";")};`;
    changes[classKey(name, "count")] = "0";
  }
  if (holds(changes)) return changes;
  throw new Error("In a class, a name that ends in * stands for several nodes. Rename that node.");
}

/** The scenario's classes, and those that only marks have so far. */
export function namesIn(values: Values, marks: Mark[]): string[] {
  return [...new Set([...classNames(values), ...marks.flatMap(({ kind }) => kind || [])])];
}

/** A setting as a mark has it: its class's value, or else the scenario's. */
export function valueFor({ kind, source }: Mark, key: string, values: Values) {
  return (kind && !source ? values[classKey(kind, key)] : undefined) ?? values[key];
}
