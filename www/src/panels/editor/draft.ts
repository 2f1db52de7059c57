// The network as it is being edited, and its way from and to a scenario.

import { descriptionOf } from "../../state/description";
import { frame } from "../../state/run/state";
import { changed, withValues } from "../../state/scenario";
import { place, type Scenario, type Values } from "../../state/store";
import { distance, labelOf, type Mark, newMark, numbered, readMarks, writeMarks } from "./marks";
import { assigned, writeMembers } from "./members";
import { type Ground, marksOf, onGround, ROOM, SHAPES } from "./shapes";

export interface Draft {
  marks: Mark[];
  /** The other settings that it changes. */
  values: Values;
}

/** The editor's marks are too large for more. A file can hold more. */
export const MOST_MARKS = 100;

/** A paper's thousand items and long warm-up would hide what a few nodes are there to show. */
const SMALL_SCALE: Values = {
  warmup: "0",
  duration: "2000",
  gamma: "2",
  "cache.size": "3",
  "items.count": "8",
  "workload.model": "zipf",
  "workload.interval": "20",
};

export const isHandBuilt = (scenario: Scenario) =>
  Boolean(descriptionOf(scenario).values["layout.nodes"]);

/** The settings that a draft would run with. Throws if one of its values is wrong in itself. */
export const settingsOf = (scenario: Scenario, { values }: Draft) =>
  descriptionOf(withValues(scenario, values));

export function groundOf(scenario: Scenario, draft: Draft): Ground {
  const { values } = settingsOf(scenario, draft);
  const size: Ground["size"] = [Number(values["area.width"]), Number(values["area.height"])];
  return { size, range: Number(values.range) };
}

/** The scenario's own layout, or else a line to start from. */
export function draftOf(scenario: Scenario): Draft {
  const { values } = descriptionOf(scenario);
  if (!isHandBuilt(scenario)) {
    const scale = values["workload.file"] ? {} : SMALL_SCALE;
    const unrecorded = { "mobility.file": "", "sources.node": "" };
    return withShape(scenario, { marks: [], values: { ...scale, ...unrecorded } }, "Line");
  }
  const nodes = readMarks(values["layout.nodes"] ?? "", false);
  const { kinds } = assigned(
    values,
    nodes.map((mark) => labelOf(mark, nodes)),
  );
  const placed = readMarks(values["layout.sources"] ?? "", true);
  const sources = placed.length > 0 ? placed : shownMarks().filter(({ source }) => source);
  const marks = [...nodes, ...sources].map((mark, id) => ({
    ...mark,
    kind: kinds[id] ?? "",
    was: { id, at: mark.at },
  }));
  return { marks, values: {} };
}

/** An area that somebody has chosen is kept if the shape fits into it. */
export function withShape(scenario: Scenario, draft: Draft, name: string): Draft {
  const { size, range } = groundOf(scenario, draft);
  const kept = isHandBuilt(scenario) ? size : [1, 1];
  const [width = 1, height = 1] = ROOM.map((it, axis) =>
    Math.max(Math.round(it * range), kept[axis] ?? 1),
  );
  const values = { ...draft.values, "area.width": String(width), "area.height": String(height) };
  return { values, marks: marksOf(SHAPES[name] ?? [], { size: [width, height], range }) };
}

/** The nodes and sources where the map has them now. */
export function shownMarks(): Mark[] {
  const picture = frame.value?.pictures[0];
  if (!picture || picture.x.length > MOST_MARKS) return [];
  const { area, range, nodes } = picture;
  const ground: Ground = { size: [area.width, area.height], range };
  const at = (x: number, id: number) =>
    onGround([x - area.origin[0], (picture.y[id] ?? 0) - area.origin[1]], ground);
  const labels = Array.from({ length: nodes }, (_, id) => picture.labels[id]?.name || String(id));
  const { kinds } = assigned(descriptionOf(place.value.scenario).values, labels);
  return [...picture.x].map((x, id) => ({
    ...newMark(at(x, id), id >= nodes, ""),
    kind: kinds[id] ?? "",
  }));
}

export function withShown(draft: Draft): Draft {
  const { width = 1, height = 1 } = frame.value?.pictures[0]?.area ?? {};
  const area = { "area.width": String(width), "area.height": String(height) };
  return { marks: shownMarks(), values: { ...draft.values, ...area } };
}

/** The scenario that runs the draft. Throws if it cannot run. */
export function built(scenario: Scenario, { marks, values }: Draft): Scenario {
  if (!marks.some(({ source }) => !source)) throw new Error("Add a node, to ask for items.");
  if (!marks.some(({ source }) => source)) throw new Error("Add a source, which has every item.");
  const before = descriptionOf(scenario).values;
  const events = eventsAfter(before.events ?? "", numbered(marks));
  return changed(scenario, {
    ...values,
    ...writeMarks(marks),
    ...writeMembers(before, marks),
    events,
  });
}

/** Interventions follow their nodes to their new numbers. An earlier drag yields to the editor's. */
function eventsAfter(events: string, marks: Mark[]): string {
  const follow = (event: string) => {
    const [time, verb, id, ...rest] = event.split(":");
    const mark = marks.find(({ was }) => was?.id === Number(id));
    if (!mark?.was) return [];
    const isMoved = distance(mark.at, mark.was.at) > 0;
    const isVoid = verb === "move" ? isMoved : verb === "ask" && mark.source;
    return isVoid ? [] : [[time, verb, marks.indexOf(mark), ...rest].join(":")];
  };
  return events.split(";").flatMap(follow).join(";");
}
