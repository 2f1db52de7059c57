import { Signal } from "../../state/signal";
import type { Scenario, Values } from "../../state/store";
import { type Draft, draftOf, groundOf, MOST_MARKS, settingsOf } from "./draft";
import { type Mark, type Point, type Reach, withMark } from "./marks";
import { valueFor } from "./members";
import { freePlace, onGround } from "./shapes";

/** One stretch of editing: the draft, the chosen mark, and the way back. */
export class Editing {
  readonly draft: Signal<Draft>;
  /** The key of a mark. */
  readonly choice = new Signal<number | null>(null);
  private readonly past: Draft[] = [];
  private future: Draft[] = [];
  private gesture: string | undefined;

  constructor(public scenario: Scenario) {
    this.draft = new Signal(draftOf(scenario));
  }

  get marks() {
    return this.draft.value.marks;
  }

  get ground() {
    return groundOf(this.scenario, this.draft.value);
  }

  get reach(): Reach {
    const { values } = settingsOf(this.scenario, this.draft.value);
    return (mark) => Number(valueFor(mark, "range", values));
  }

  get chosen() {
    return this.marks.find(({ key }) => key === this.choice.value);
  }

  get isFull() {
    return this.marks.length >= MOST_MARKS;
  }

  get canUndo() {
    return this.past.length > 0;
  }

  get canRedo() {
    return this.future.length > 0;
  }

  /** Successive changes with one `gesture`, such as those of a drag, are undone together. */
  change(draft: Draft, gesture?: string) {
    if (gesture === undefined || gesture !== this.gesture) this.past.push(this.draft.value);
    this.gesture = gesture;
    this.future = [];
    this.draft.value = draft;
  }

  undo = () => this.travel(this.past, this.future);

  redo = () => this.travel(this.future, this.past);

  add(source: boolean, at: Point = freePlace(this.marks, this.chosen, this.ground)) {
    if (this.isFull) return;
    this.setMarks(withMark(this.marks, onGround(at, this.ground), source));
    this.choice.value = this.marks.at(-1)?.key ?? null;
  }

  edit({ key }: Mark, change: Partial<Mark>, gesture?: string) {
    const placed = change.at ? { ...change, at: onGround(change.at, this.ground) } : change;
    const marks = this.marks.map((it) => (it.key === key ? { ...it, ...placed } : it));
    this.setMarks(marks, gesture);
  }

  /** The choice passes to the mark before it. */
  remove({ key }: Mark) {
    const index = this.marks.findIndex((it) => it.key === key);
    this.setMarks(this.marks.filter((it) => it.key !== key));
    this.choice.value = this.marks[Math.max(0, index - 1)]?.key ?? null;
  }

  /** Keeps the marks inside the area, and their items among those that exist. Throws if refused. */
  set(values: Values) {
    const draft = { marks: this.marks, values: { ...this.draft.value.values, ...values } };
    const [width, height] = groundOf(this.scenario, draft).size;
    const count = Number(settingsOf(this.scenario, draft).values["items.count"]);
    const fitted = (mark: Mark): Mark => ({
      ...mark,
      at: [Math.min(mark.at[0], width), Math.min(mark.at[1], height)],
      items: mark.items.filter((item) => item < count || !("items.count" in values)),
    });
    this.change({ ...draft, marks: this.marks.map(fitted) });
  }

  private setMarks(marks: Mark[], gesture?: string) {
    this.change({ ...this.draft.value, marks }, gesture);
  }

  private travel(from: Draft[], to: Draft[]) {
    const draft = from.pop();
    if (!draft) return;
    to.push(this.draft.value);
    this.gesture = undefined;
    this.draft.value = draft;
  }
}
