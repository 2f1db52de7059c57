import type { Sieve } from "../../../pkg/core";
import { descriptionOf } from "../description";
import { pageHidden } from "../motion";
import { place } from "../store";
import type { StoryAddress } from "../story/story";
import { sieveInUse } from "./requests";
import type { Frame, Order } from "./service";
import { speed } from "./speed";
import { numberOf, selection } from "./state";
import { earlierWanted } from "./telling";
import { drawableLinks, viewpoint } from "./viewpoint";

/** A story to tell again, and the step to open it at. */
export type Retelling = StoryAddress & { step: number };

/** Somewhere to get to before playing or resting. */
export type Goal =
  | { kind: "seek"; time: number; since: number }
  /** Rest at the first time that a link can state, wherever the order under way ends. */
  | { kind: "settle" }
  | { kind: "step"; sieve?: Sieve; retold?: Retelling; startedAt?: number };

// All in milliseconds of real time.
const SCREEN_FRAME = 16;
const PLAY_BUDGET = 12;
const FLAT_OUT_BUDGET = 28;
const SEEK_BUDGET = 100;
/** Enough for a usual warm-up, which then need not wait for a page that is busy starting. */
const FIRST_BUDGET = 500;
const LONGEST_FRAME = 250;
const READING_GAP = 250;
/** More links than this could not be sent within a frame. */
const MOST_LINKS = 300_000;
/** Few nodes are drawn large, so fewer requests fit in the picture at once. */
const followGap = () => (numberOf("nodes") < 100 ? 650 : 360);

/** Times are whole milliseconds, so that a link can state them exactly. */
export const settled = (time: number) => {
  const nearest = Math.round(time * 1000);
  return (nearest / 1000 >= time ? nearest : nearest + 1) / 1000;
};

/** Turns goals and the passing of real time into orders for the worker. */
export class Pacer {
  /** The simulated time that the worker has reached. */
  time = 0;
  private goals: Goal[] = [];
  private served: Goal | undefined;
  private wanted = 0;
  private last = { frame: 0, reading: 0, follow: 0 };

  get goal(): Goal | undefined {
    return this.goals[0];
  }

  /** The time at which the run will rest if it is paused now. */
  get destination(): number {
    return this.goal?.kind === "seek"
      ? this.goal.time
      : Math.min(settled(this.time), numberOf("duration"));
  }

  seek(time: number) {
    const end = numberOf("duration");
    this.goals = [
      { kind: "seek", time: Math.max(0, Math.min(end, time)), since: performance.now() },
    ];
  }

  settle() {
    if (this.goal?.kind !== "seek") this.goals = [];
    this.goals.push({ kind: "settle" });
  }

  step(sieve: Sieve) {
    this.goals.push({ kind: "step", sieve });
  }

  retell(retold: Retelling) {
    this.seek(retold.from);
    this.goals.push({ kind: "step", retold });
  }

  get isStepping(): boolean {
    return this.goals.some(({ kind }) => kind === "step");
  }

  /** The next order, or null if the run is at rest. */
  order(playing: boolean): Order | null {
    const { node, item, scheme } = selection.value;
    const pictures = place.value.view === "split" ? 2 : 1;
    const budget = this.time === 0 ? FIRST_BUDGET : SEEK_BUDGET;
    const goal = this.goal;
    // A picture at rest must serve for any zoom, but a passing one only for about the present one.
    const drawable = goal ? MOST_LINKS : drawableLinks(2 * viewpoint.value.zoom);
    const mostLinks = Math.min(MOST_LINKS, Math.ceil(drawable));
    const base = { node, item, pictures, mostLinks, budget, readings: true, drops: false };
    this.served = goal;
    if (goal && goal.kind !== "step") {
      return { ...base, until: this.destination, fresh: true, earlier: earlierWanted() };
    }
    if (goal) {
      const fresh = goal.startedAt === undefined;
      goal.startedAt ??= this.destination;
      const follow = fresh ? (goal.retold?.request ?? goal.sieve) : undefined;
      const stepping = goal.retold?.scheme ?? scheme;
      return { ...base, until: Number.POSITIVE_INFINITY, stepping, fresh, follow };
    }
    return playing ? { ...base, ...this.playOn(), fresh: false, breaks: true } : null;
  }

  /** Notes a frame. Gives the goal that it was for, unless that has since been dropped. */
  reached(frame: Frame): Goal | "dropped" | undefined {
    const goal = this.served;
    this.time = frame.time;
    if (goal || !frame.arrived) this.wanted = frame.time;
    if (goal !== this.goal) return "dropped";
    if (frame.arrived) this.goals.shift();
    return goal;
  }

  /** Waits for the screen, unless the worker is slower than the screen is or runs flat out. */
  nextFrame(): Promise<unknown> | undefined {
    const late = performance.now() - this.last.frame > SCREEN_FRAME && !pageHidden.value;
    return late || !Number.isFinite(speed()) ? undefined : new Promise(requestAnimationFrame);
  }

  private playOn() {
    const now = performance.now();
    const isDue = (what: "reading" | "follow", gap: number) => {
      const due = now - this.last[what] >= gap;
      if (due) this.last[what] = now;
      return due;
    };
    const flatOut = !Number.isFinite(speed());
    const elapsed = Math.max(1, Math.min(now - this.last.frame, LONGEST_FRAME));
    this.last.frame = now;
    this.wanted += (speed() * elapsed) / 1000;
    return {
      until: Math.max(this.wanted, this.time),
      budget: flatOut ? FLAT_OUT_BUDGET : PLAY_BUDGET,
      readings: isDue("reading", READING_GAP),
      follow: !flatOut && isDue("follow", followGap()) ? sieveInUse() : undefined,
      drops: !flatOut && descriptionOf(place.value.scenario).values.channel !== "ideal",
    };
  }
}
