// Nodes and sources as the editor holds them, and as the `layout` settings write them.

import type { Values } from "../../state/store";

export type Point = [x: number, y: number];

/** A node or a source. */
export interface Mark {
  /** Stays the same while it is edited, as its number does not. */
  key: number;
  name: string;
  at: Point;
  source: boolean;
  /** In its cache at the start, the oldest first. */
  items: number[];
  /** The name of a node's class, if it has one. */
  kind?: string;
  /** Its number and place in the scenario that the editor was opened on. */
  was?: { id: number; at: Point };
}

export const LONGEST_NAME = 24;

let lastKey = 0;

export function newMark(at: Point, source: boolean, name: string): Mark {
  return { key: ++lastKey, name, at, source, items: [] };
}

/** The marks with one more, named A, B, C and so on, or for sources S, S2 and so on. */
export function withMark(marks: Mark[], at: Point, source: boolean): Mark[] {
  const letters = (count: number): string =>
    (count >= 26 ? letters(Math.floor(count / 26) - 1) : "") +
    String.fromCharCode(65 + (count % 26));
  const nameAt = (count: number) => (source ? `S${count ? count + 1 : ""}` : letters(count));
  let count = 0;
  while (marks.some(({ name }) => name === nameAt(count))) count++;
  return [...marks, newMark(at, source, nameAt(count))];
}

/** In the order of their numbers in the simulation. */
export function numbered(marks: Mark[]): Mark[] {
  return [...marks.filter((it) => !it.source), ...marks.filter((it) => it.source)];
}

export function labelOf(mark: Mark, marks: Mark[]): string {
  return mark.name || String(numbered(marks).indexOf(mark));
}

/** Reads one of the two settings, which the engine has already put into its plain form. */
export function readMarks(text: string, source: boolean): Mark[] {
  const read = (entry: string): Mark => {
    const fields = entry.split(":");
    const [name = "", x, y, items] = fields.length === 2 ? ["", ...fields] : fields;
    return {
      ...newMark([Number(x), Number(y)], source, name),
      items: items ? items.split(",").map(Number) : [],
    };
  };
  return text.split(";").filter(Boolean).map(read);
}

export function writeMarks(marks: Mark[]): Values {
  const entry = ({ name, at, items, source }: Mark) =>
    [name, ...at, ...(items.length > 0 && !source ? [items.join()] : [])].join(":");
  const list = (source: boolean) =>
    marks
      .filter((it) => it.source === source)
      .map(entry)
      .join(";");
  return { "layout.nodes": list(false), "layout.sources": list(true) };
}

/** Why `name` cannot be given to `mark`, if it cannot. */
export function nameProblem(name: string, mark: Mark, marks: Mark[]): string | undefined {
  if (/[:;]/.test(name)) return "A name cannot have a colon or a semicolon.";
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(name))
    return `${name} reads as a number, and numbers stand for nodes. Start with a letter.`;
  const taken = name && marks.some((it) => it.name === name && it.key !== mark.key);
  return taken ? `The name ${name} is taken.` : undefined;
}

export const distance = ([ax, ay]: Point, [bx, by]: Point) => Math.hypot(ax - bx, ay - by);

/** The range of a mark's radio. */
export type Reach = (mark: Mark) => number;

/** A link carries both ways, so the shorter range decides. */
const areLinked = (a: Mark, b: Mark, reach: Reach) =>
  distance(a.at, b.at) <= Math.min(reach(a), reach(b));

export function linksOf(marks: Mark[], reach: Reach): [Mark, Mark][] {
  const later = (mark: Mark, index: number) =>
    marks.slice(index + 1).map((other): [Mark, Mark] => [mark, other]);
  return marks.flatMap(later).filter(([a, b]) => areLinked(a, b, reach));
}

/** The marks from which a chain of links leads to a source. */
export function connected(marks: Mark[], reach: Reach): Set<Mark> {
  const reached = new Set(marks.filter(({ source }) => source));
  for (const near of reached) {
    for (const mark of marks) if (areLinked(near, mark, reach)) reached.add(mark);
  }
  return reached;
}
