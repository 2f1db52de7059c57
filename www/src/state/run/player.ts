// Keeps a run going for the current place, and offers the controls for it.

import type { Cost, Picture, Sieve } from "../../../pkg/core";
import { descriptionOf } from "../description";
import { reducedMotion } from "../motion";
import { dismiss, messageOf, notify } from "../notices";
import { type Schemes, schemesOf } from "../scenario";
import { Signal } from "../signal";
import { go, layout, place } from "../store";
import type { Story, StoryAddress } from "../story/story";
import { Allowance, totalCost } from "./allowance";
import { sayEnded } from "./ended";
import { type Goal, Pacer, settled } from "./pacer";
import { measuresOf, type Progress } from "./progress";
import { storiesIn } from "./requests";
import { Run } from "./run";
import type { Breakpoint, Frame, Order, Reading } from "./service";
import {
  frame,
  isOutdated,
  measured,
  noteStories,
  numberOf,
  readings,
  recent,
  select,
  selection,
  status,
  type Telling,
  tab,
  telling,
} from "./state";
import { lacksEarlier } from "./telling";

/** Milliseconds after which a long warm-up is shown as it goes, and old numbers go. */
const PATIENCE = 600;
/** Without autoplay, this share of the run is done at once so that there are results to read. */
const STILL_SHARE = 0.05;

const isShown = () => place.value.view !== "figures";

/** Drives the simulation of the current place. Its controls can be handed on as listeners. */
class Player {
  readonly playing = new Signal(false);
  /** While true, nothing is simulated or drawn. */
  readonly asleep = new Signal(false);
  /** Whether a step is taking a while to find its request. */
  readonly searching = new Signal(false);
  readonly progress = new Signal<Progress | null>(null);

  private readonly allowance = new Allowance();
  private schemes: Schemes | undefined;
  private run: Run | undefined;
  private pacer = new Pacer();
  private before: Picture[] = [];
  private crashes = 0;
  private linkedTime: number | null = null;

  /** Begins to follow the place, and resolves once its run is under way. Call it once. */
  async start() {
    place.subscribe(() => this.followPlace());
    selection.subscribe(() => this.refresh());
    telling.subscribe(() => lacksEarlier() && this.refresh());
    this.asleep.subscribe(() => this.refresh());
    this.followPlace();
    await this.run?.underWay;
  }

  /** The time that the run is at, or on its way to. */
  time = () => this.pacer.destination;

  hasEnded = () => this.pacer.destination >= numberOf("duration");

  play = () => {
    if (this.hasEnded()) this.reset();
    if (status.value.kind === "stopped") this.retry();
    dismiss("step");
    telling.value = null;
    this.playing.value = true;
    this.link(null);
    this.run?.wake();
  };

  pause = () => {
    this.playing.value = false;
    this.pacer.settle();
    this.run?.wake();
  };

  /** Plays the next request that passes `sieve`, and tells its story. */
  step = (sieve: Sieve = {}) => {
    if (this.hasEnded()) return sayEnded("There is no next request.", "Reset", this.reset);
    this.playing.value = false;
    this.pacer.step(sieve);
    this.run?.wake();
  };

  /** Goes back to the end of the warm-up, playing on if it was playing. */
  reset = () => {
    const wasPlaying = this.playing.value;
    this.seek(numberOf("warmup"));
    if (wasPlaying) this.play();
  };

  /** Pauses at a time, earlier or later. */
  seek = (time: number) => {
    recent.value = [];
    this.rest(settled(time));
  };

  /** Plays an earlier request again, and tells its story from a step. */
  tell = ({ scheme, request, from }: StoryAddress, step = 0) => {
    this.playing.value = false;
    this.pacer.retell({ scheme, request, from, step });
    telling.value = null;
    this.run?.wake();
  };

  /** Whether a story is on its way. */
  isStepping = () => this.pacer.isStepping;

  /** Accepts the cost that the user was asked about, and somewhat more. */
  accept = (cost: Cost) => {
    this.allowance.raiseTo(cost);
    this.launch(this.pacer.destination);
  };

  cancel = () => this.halt("The run was cancelled. Your settings are kept.");

  retry = () => this.startAfresh(place.value.time, false);

  /** Starts a worker at `time`, once the user has accepted the cost. */
  private launch(time: number) {
    this.run?.stop();
    this.run = undefined;
    this.pacer = new Pacer();
    this.pacer.seek(time);
    const { scenarios } = schemesOf(place.value);
    const { refusal } = descriptionOf(place.value.scenario);
    const cost = totalCost(scenarios);
    if (refusal) return this.halt(refusal);
    if (!this.allowance.covers(cost)) return this.ask(cost);
    status.value = { kind: "seeking", share: 0, warmingUp: time <= numberOf("warmup") };
    this.run = new Run(scenarios, numberOf("duration"), {
      nextOrder: () =>
        this.asleep.value && frame.value ? null : this.pacer.order(this.playing.value && isShown()),
      receive: (next, order) => this.receive(next, order),
      crashed: (error) => this.crashed(error),
    });
  }

  private ask(cost: Cost) {
    this.run?.stop();
    this.run = undefined;
    this.clearResults();
    status.value = { kind: "asking", cost };
  }

  private askByPace(pace: number) {
    const cost = totalCost(schemesOf(place.value).scenarios);
    this.ask({ ...cost, seconds: pace * numberOf("duration") });
  }

  /** Pauses at a script's breakpoint, and inspects its node. */
  private restAt({ time, node, scheme }: Breakpoint) {
    this.rest(settled(time));
    select({ node, scheme });
    tab.value = "inspector";
  }

  private clearResults() {
    frame.value = null;
    this.clearNumbers();
  }

  private clearNumbers() {
    measured.value = null;
    readings.value = [];
    this.progress.value = null;
  }

  private halt(reason: string) {
    this.run?.stop();
    this.run = undefined;
    this.playing.value = false;
    this.clearResults();
    status.value = { kind: "stopped", reason };
  }

  private crashed(error: unknown) {
    const cause = messageOf(error);
    if (++this.crashes > 1) {
      return this.halt(
        `The simulation crashed again (${cause}). A smaller scenario needs less memory.`,
      );
    }
    const text = `It has been restarted with the same scenario. The cause was: ${cause}`;
    notify({ topic: "crash", tone: "warn", title: "The simulation crashed", text });
    this.launch(this.pacer.destination);
  }

  private receive(next: Frame, order: Order) {
    if (next.fault) return void this.halt(next.fault);
    const goal = this.pacer.reached(next);
    this.before = next.before ?? this.before;
    if (goal === "dropped") return undefined;
    this.searching.value = goal?.kind === "step" && !next.arrived;
    if (this.searching.value) telling.value = null;
    const stories = storiesIn(next);
    noteStories(stories);

    if (goal?.kind === "seek" && !next.arrived) {
      const pace = this.allowance.overrun(goal, next);
      if (pace) return void this.askByPace(pace);
      const warmingUp = goal.time <= numberOf("warmup");
      status.value = { kind: "seeking", share: next.time / (goal.time || 1), warmingUp };
      const slow = (warmingUp || isOutdated()) && performance.now() - goal.since > PATIENCE;
      if (slow || !frame.value) frame.value = next;
      if (slow) this.clearNumbers();
      return undefined;
    }
    if (status.value.kind !== "running") status.value = { kind: "running" };
    frame.value = next;
    if (goal?.kind === "step") {
      const story = stories.find(({ scheme }) => scheme === order.stepping);
      if (next.arrived) this.endStep(next.time, story, goal);
    } else if (next.breakpoint) {
      this.restAt(next.breakpoint);
    } else if (!goal && next.time >= numberOf("duration")) {
      this.rest(next.time);
    } else if (next.readings) {
      if (goal?.kind === "settle" && next.arrived && !this.playing.value) this.link(next.time);
      this.publish(next.time, next.arrived, next.readings);
    }
    if (lacksEarlier()) this.refresh();
    return goal ? undefined : this.pacer.nextFrame();
  }

  private endStep(time: number, story: Story | undefined, goal: Goal & { kind: "step" }) {
    const { retold, sieve = {}, startedAt = time } = goal;
    // A link that was edited by hand may name a request that this run does not have.
    if (retold && (story?.request !== retold.request || story.from !== retold.from)) {
      return this.rest(this.linkedTime ?? retold.from);
    }
    if (!story) {
      const kind = Object.values(sieve).some((it) => it !== undefined) ? "such " : "";
      const title = `There is no ${kind}request from here to the run’s end`;
      const text = "The run stays where it was.";
      notify({ topic: "step", tone: "info", title, text, floats: true });
      return this.rest(startedAt);
    }
    dismiss("step");
    const step = Math.min(retold?.step ?? 0, story.steps.length - 1);
    this.rest(settled(time), { story, step, unfolds: !retold, clock: time, before: this.before });
    select({ scheme: story.scheme });
  }

  private publish(time: number, arrived: boolean, latest: Reading[]) {
    const finished = arrived && time >= numberOf("duration");
    if (finished) this.playing.value = false;
    measured.value = this.schemes ?? null;
    readings.value = latest;
    this.progress.value = { time, finished, measures: latest.map(measuresOf) };
  }

  /** Pauses at `time`, puts that time in the link, and tells a request's story if given one. */
  private rest(time: number, told: Telling | null = null) {
    this.playing.value = false;
    this.pacer.seek(time);
    this.link(this.pacer.destination);
    telling.value = told;
    if (told) tab.value = "requests";
    this.run?.wake();
  }

  private link(time: number | null) {
    this.linkedTime = time;
    if (time !== place.value.time) go({ time }, { replace: true });
  }

  /** Brings the panels up to date after a change that needs no simulating. */
  private refresh() {
    if (!this.playing.value && !this.pacer.goal) this.pacer.seek(this.pacer.destination);
    this.run?.wake();
  }

  private followPlace() {
    if (!isShown()) return;
    const { time, view } = place.value;
    const previous = { schemes: this.schemes, time: this.linkedTime };
    this.schemes = schemesOf(place.value);
    this.linkedTime = time;
    if (view !== "split" || this.schemes.scenarios.length < 2) select({ scheme: 0 });
    if (this.schemes !== previous.schemes) this.startAfresh(time, !previous.schemes);
    else if (time !== null && time !== previous.time) this.rest(time);
    else this.refresh();
  }

  private startAfresh(time: number | null, arriving: boolean) {
    const { autoplay, embedded } = layout.value;
    const starts = autoplay && !reducedMotion.matches;
    const warmup = numberOf("warmup");
    this.playing.value =
      time === null ? this.playing.value || starts : starts && embedded && arriving;
    const headStart =
      this.playing.value || !autoplay ? 0 : (numberOf("duration") - warmup) * STILL_SHARE;
    this.crashes = 0;
    recent.value = [];
    telling.value = null;
    this.launch(time ?? warmup + headStart);
  }
}

export const player = new Player();
