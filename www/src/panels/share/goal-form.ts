// The part of the embed dialog in which a teacher sets an exercise.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { catalogue, settingOf } from "../../state/catalogue";
import { brief } from "../../state/format";
import { authored, BOUNDS, reviewOf, type Target, tidy, wordsFor } from "../../state/goal";
import { linkTo } from "../../state/link/link";
import { player } from "../../state/run/player";
import { go, type Place, type Values } from "../../state/store";
import "../../ui/copy";
import { icon } from "../../ui/icons";
import "./goal-form.css";

/** An exercise as it is being set. Without targets there is none. */
export interface Draft {
  task: string;
  targets: Target[];
  /** The settings that students can change. */
  allowed: string[];
}

/** What a new target is about: the first of these that has none yet. */
const SUGGESTED: Target[] = [
  { measure: "throughput_pct", bound: ">=", limit: 50 },
  { measure: "energy_uj", bound: "<=", limit: 25_000 },
  { measure: "hops", bound: "<=", limit: 2 },
  { measure: "hit_ratio", bound: ">=", limit: 0.5 },
];

const ON_MAP = {
  "Students can drag and switch off nodes": ["events"],
  "Students can edit the network": ["layout.nodes", "layout.sources"],
};

/** Whether a setting is changed on the map, and so needs no control. */
export const isOnMap = (key: string) => Object.values(ON_MAP).flat().includes(key);

export const isAllowable = (key: string) =>
  ![undefined, "file"].includes(settingOf(key)?.kind.type);

export function draftOf(place: Place): Draft {
  const { targets = [], allowed = [] } = reviewOf(place) ?? {};
  return { task: place.exercise.task ?? "", targets, allowed };
}

/** The keys that set an exercise on the scenario as it is. */
export function exerciseOf({ task, targets, allowed }: Draft): Values {
  if (targets.length === 0) return {};
  const goal = targets.map(({ measure, bound, limit }) => measure + bound + limit).join();
  const allow = [...new Set(allowed)].filter(isAllowable).join();
  return { goal, ...(allow && { allow }), ...(task.trim() && { task: task.trim() }) };
}

/** Makes the draft the scene's exercise, so that every way of sharing has it. */
export function setExercise(draft: Draft) {
  const exercise = exerciseOf(draft);
  authored.add(exercise);
  go({ exercise });
}

export function renderGoalForm(draft: Draft, shared: Place, change: (draft: Draft) => void) {
  const { task, targets } = draft;
  const next = SUGGESTED.find(({ measure }) => targets.every((it) => it.measure !== measure));
  const add = () => next && change({ ...draft, targets: [...targets, startingFromRun(next)] });
  const replace = (index: number) => (target?: Target) =>
    change({
      ...draft,
      targets: targets.flatMap((it, at) => (at === index ? (target ?? []) : it)),
    });
  const setTask = ({ target }: Event) =>
    change({ ...draft, task: (target as HTMLTextAreaElement).value });
  // The editor turns any other network into a small one, which changes more than its layout.
  const permissions = Object.entries(ON_MAP).filter(
    ([, keys]) => !keys.includes("layout.nodes") || shared.scenario.values["layout.nodes"],
  );
  const details = html`
    ${permissions.map(([label, keys]) => renderPermission(label, keys, draft, change))}
    <textarea rows="2" maxlength="500" aria-label="Task" placeholder="The task in your own words, if you like"
      .value=${task} @change=${setTask}></textarea>
    <p class=${shared.exercise.allow ? "help" : "error"} role="status">${
      shared.exercise.allow
        ? "The page checks the whole run, and that students changed nothing else."
        : "Tick what students can change, or they have no way to reach the goal."
    }</p>
    <hop-copy .text=${linkTo(shared)} label="Copy the exercise’s link"></hop-copy>`;
  return html`<fieldset class="goal-form"><legend>Exercise</legend>
    ${targets.map((target, index) => renderTarget(target, index + 1, replace(index)))}
    <button class="button" aria-disabled=${!next} @click=${add}>
      ${icon("plus")} ${targets.length > 0 ? "Add a target" : "Set a goal"}</button>
    ${targets.length > 0 ? details : nothing}
  </fieldset>`;
}

function measured(measure: string): number | null {
  return player.progress.value?.measures[0]?.[measure] ?? null;
}

/** A limit of the right size for the scene, which the teacher then tightens. */
function startingFromRun(target: Target): Target {
  return { ...target, limit: Number((measured(target.measure) ?? target.limit).toPrecision(2)) };
}

function renderTarget(target: Target, number: number, replace: (target?: Target) => void) {
  const { unit, factor } = wordsFor(target.measure);
  const shown = String(tidy(target.limit / factor));
  const valueIn = (event: Event) => (event.target as HTMLInputElement).value;
  const setMeasure = (event: Event) =>
    replace(startingFromRun({ ...target, measure: valueIn(event) }));
  const setBound = (event: Event) =>
    replace({ ...target, bound: valueIn(event) as Target["bound"] });
  const setLimit = (event: Event) => {
    const limit = tidy(Number.parseFloat(valueIn(event)) * factor);
    if (Number.isFinite(limit)) replace({ ...target, limit });
    else (event.target as HTMLInputElement).value = shown;
  };
  const option = (value: string, label: string, chosen: string) =>
    html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`;
  const now = measured(target.measure);
  return html`<div class="target" role="group" aria-label="Target ${number}">
    <select aria-label="Measure" @change=${setMeasure}>
      ${catalogue().measures.map(({ key }) => option(key, wordsFor(key).label, target.measure))}
    </select>
    <button class="button quiet square" aria-label="Remove this target" @click=${() => replace()}>${icon("close")}</button>
    <div class="row">
      <select aria-label="Bound" @change=${setBound}>
        ${Object.entries(BOUNDS).map(([bound, words]) => option(bound, words, target.bound))}
      </select>
      <input type="number" step="any" aria-label="Limit" .value=${shown} @change=${setLimit} />
      <span class="help">${unit}${now === null ? "" : ` (now ${brief(now / factor)})`}</span>
    </div>
  </div>`;
}

function renderPermission(
  label: string,
  keys: string[],
  draft: Draft,
  change: (draft: Draft) => void,
) {
  const allowed = keys.some((key) => draft.allowed.includes(key));
  const others = draft.allowed.filter((key) => !keys.includes(key));
  const toggle = () => change({ ...draft, allowed: allowed ? others : [...others, ...keys] });
  return html`<label class="check"><input type="checkbox" .checked=${allowed} @change=${toggle} />${label}</label>`;
}
