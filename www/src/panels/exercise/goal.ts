import { html, nothing } from "lit";
import type { TargetReview } from "../../../pkg/core";
import { settingOf } from "../../state/catalogue";
import type { Standing } from "../../state/embed/messages";
import { brief } from "../../state/format";
import { BOUNDS, GIVEN, tidy, wordsFor } from "../../state/goal";
import { report } from "../../state/link/faults";
import { linkTo } from "../../state/link/link";
import { check, leaveExercise, restoreGiven, standing } from "../../state/run/exercise";
import { Signal } from "../../state/signal";
import { layout, place, SCRIPT } from "../../state/store";
import "../../ui/copy";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import "./goal.css";

const VERDICTS: Record<Standing["verdict"], { tone: string; words: string }> = {
  pending: { tone: "", words: "Not checked yet" },
  met: { tone: "good", words: "Goal met" },
  "not-met": { tone: "bad", words: "Not met" },
  "not-allowed": { tone: "warn", words: "Does not count" },
};

/** Settings that are changed on the map, and so have no label that a student has seen. */
const ON_THE_MAP: Record<string, string> = {
  events: "what happens to the nodes (drag, switch off, ask)",
  "layout.nodes": "the layout of the nodes",
  "layout.sources": "the layout of the sources",
};

const nameOf = (key: string) => ON_THE_MAP[key] ?? settingOf(key)?.label ?? key;
const listOf = (keys: string[]) => new Intl.ListFormat("en-GB").format(keys.map(nameOf));

/** An exercise's task and targets, and whether the run meets them. */
class Goal extends View {
  /** Why Check did nothing, until the scene changes. */
  private readonly unchecked = new Signal("");

  constructor() {
    super();
    this.watch(standing, place, this.unchecked);
    this.whileConnected(() =>
      place.subscribe(() => {
        this.unchecked.value = "";
      }),
    );
  }

  override render() {
    if (!standing.value) return nothing;
    const { verdict, targets, allowed } = standing.value;
    const { tone, words } = VERDICTS[verdict];
    const { task } = place.value.exercise;
    const judge = () => {
      this.unchecked.value = check();
    };
    const judged = verdict === "met" || verdict === "not-met";
    return html`<section class="card goal ${tone}" aria-labelledby="goal-title">
      <div class="row">
        <h2 id="goal-title">Goal</h2>
        <span class="badge" role="status">${words}</span>
        <button class="button quiet square leave" aria-label="Leave the exercise" title="Leave the exercise"
          ?hidden=${layout.value.embedded} @click=${leaveExercise}>${icon("close")}</button>
      </div>
      ${task ? html`<p class="task">${task}</p>` : nothing}
      <ul>${targets.map((target) => renderTarget(target, judged))}</ul>
      <div class="row spread">
        <p class="help">${allowed.length > 0 ? `Change only ${listOf(allowed)}.` : "Change nothing."}
          ${verdict === "pending" ? "The whole run counts." : nothing}</p>
        ${renderNextStep(standing.value, judge)}
      </div>
      <p class="error" role="alert" ?hidden=${!this.unchecked.value}>Not checked. ${this.unchecked.value}</p>
    </section>`;
  }
}

function renderTarget({ measure, bound, limit, value, met }: TargetReview, judged: boolean) {
  const { label, unit, factor } = wordsFor(measure);
  const withUnit = (number: string | number) => `${number}${unit === "%" ? "" : " "}${unit}`;
  const wanted = tidy(limit / factor);
  const tone = met ? "good" : "bad";
  const reached = value === null ? "–" : withUnit(beside(value / factor, wanted));
  const mark = html`${icon(met ? "check" : "close")}<span class="visually-hidden">${met ? "met" : "missed"}</span>`;
  return html`<li>
    <span>${label} ${BOUNDS[bound]} <strong>${withUnit(wanted)}</strong></span>
    <span class="reached ${judged ? tone : ""}">${reached}${judged ? mark : nothing}</span>
  </li>`;
}

/** A value in few digits, but never so few that it seems to be on the other side of `limit`. */
function beside(value: number, limit: number): string {
  const isTrue = (text: string) =>
    Math.sign(Number(text.replaceAll(",", "")) - limit) === Math.sign(value - limit);
  const longer = [1, 2, 3, 4, 6].map((decimals) => value.toFixed(decimals));
  return [brief(value), ...longer].find(isTrue) ?? String(value);
}

/** One button stays in place through the verdicts, so that it keeps the keyboard's focus. */
function renderNextStep({ verdict, departures }: Standing, judge: () => void) {
  const restores = verdict === "not-allowed";
  const restore = () => {
    try {
      restoreGiven();
    } catch (error) {
      report(error, "The given settings could not be put back");
    }
  };
  const given = (key: string) =>
    key in ON_THE_MAP || key === SCRIPT
      ? nameOf(key)
      : `${nameOf(key)} (given as ${place.value.exercise[GIVEN + key]})`;
  return html`
    ${restores ? html`<p class="small">You have changed ${new Intl.ListFormat("en-GB").format(departures.map(given))}.</p>` : nothing}
    <div class="row">
      <button class="button ${verdict === "met" ? "" : "primary"}" @click=${restores ? restore : judge}>
        ${restores ? "Put it back" : "Check"}</button>
      ${verdict === "met" ? html`<hop-copy .text=${linkTo(place.value)} label="Copy my answer" look="primary"></hop-copy>` : nothing}
    </div>`;
}

/** Defining the element is all that it takes, as the page has placed it already. */
export function open() {
  if (!customElements.get("hop-goal")) customElements.define("hop-goal", Goal);
}
