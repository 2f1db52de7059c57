// One figure being computed.

import type { Experiment, Outline, Results, RunSummary } from "../../../pkg/lab";
import { dismiss, messageOf, notify } from "../../state/notices";
import { Signal } from "../../state/signal";
import type { Scenario } from "../../state/store";
import { isHuge, type Job, planJobs, workerCount } from "./jobs";
import { type Memory, memoryOf, saveRuns } from "./memory";
import { runPool } from "./pool";

/** `asking` waits for the reader's consent to a long computation. */
export type Phase = "asking" | "running" | "stopped" | "failed" | "done";

/** Anything estimated to take longer starts only when asked to, so that no link hogs a computer. */
const UNASKED_SECONDS = 120;
/** Once under way it is stopped by its pace, but only after a while and well beyond that. */
const PATIENCE_MS = 5000;
const LEEWAY = 4;
const REFRESH_MS = 120;
const CRASH_TOPIC = "figure-worker";

export class Computation {
  readonly outline: Outline;
  readonly results: Signal<Results>;
  readonly phase = new Signal<Phase>("running");
  readonly totalRuns: number;
  failure = "";

  private readonly memory: Memory;
  private readonly recorded = new Set<number>();
  private stopper = new AbortController();
  private refreshTimer: number | undefined;
  /** Estimated seconds of work: all that is left, and what the current start has done. */
  private cost = { left: 0, done: 0 };
  private startedAt = 0;
  private endedAt: number | undefined;
  /** The share that is done of each job under way, or 1 once it has finished. */
  private shares = new Map<Job, number>();
  private isAskedFor = false;

  constructor(
    readonly experiment: Experiment,
    private readonly scenario: Scenario,
    private readonly params: [string, string][],
  ) {
    this.outline = experiment.outline();
    this.memory = memoryOf(this.outline, scenario.traces);
    this.totalRuns = this.outline.runs.length * this.outline.seeds.length;
    this.recordRemembered();
    this.results = new Signal(experiment.update());
    if (this.finishedRuns < this.totalRuns) void this.begin();
    else this.phase.value = "done";
  }

  get finishedRuns() {
    return this.recorded.size;
  }

  private async begin() {
    const { signal } = this.stopper;
    await this.memory.recall();
    if (signal.aborted) return;
    this.recordRemembered();
    this.refresh();
    const isLong =
      this.plan().length > 0 && (this.secondsLeft() > UNASKED_SECONDS || isHuge(this.outline));
    if (isLong) this.phase.value = "asking";
    else await this.start(false);
  }

  /** From the speed so far, or before there is any, from the estimate alone. */
  secondsLeft() {
    const { left, done } = this.cost;
    if (done === 0) return left / workerCount(this.outline);
    return (((this.endedAt ?? performance.now()) - this.startedAt) / 1000) * (left / done);
  }

  /** Computes the runs that are missing. */
  async start(isAskedFor = true) {
    this.isAskedFor = isAskedFor;
    this.endedAt = undefined;
    const { scenario, params } = this;
    const stopper = new AbortController();
    this.stopper = stopper;
    this.startedAt = performance.now();
    const jobs = this.plan();
    this.phase.value = "running";
    const onFinished = (job: Job, summaries: RunSummary[]) => this.finish(job, summaries);
    const onProgress = (job: Job, share: number) => this.advance(job, share);
    try {
      const { signal } = stopper;
      const work = { scenario, params, jobs, signal, onFinished, onProgress, onRestart };
      await runPool(work, workerCount(this.outline));
      // Whoever sees that it is done can reload without loss.
      await saveRuns();
      if (!stopper.signal.aborted) this.end("done");
    } catch (error) {
      this.failure = messageOf(error);
      dismiss(CRASH_TOPIC);
      this.end("failed");
    }
  }

  stop() {
    this.end("stopped");
  }

  dispose() {
    this.stopper.abort();
    clearTimeout(this.refreshTimer);
    this.experiment.free();
  }

  private plan() {
    const jobs = planJobs(this.outline, (run) => !this.recorded.has(run));
    this.cost = { left: jobs.reduce((sum, { seconds }) => sum + seconds, 0), done: 0 };
    this.shares.clear();
    return jobs;
  }

  private finish(job: Job, summaries: RunSummary[]) {
    for (const [index, summary] of summaries.entries()) {
      const run = job.runs[index] ?? Number.NaN;
      this.memory.set(run, summary);
      this.record(run, summary);
    }
    this.advance(job, 1);
  }

  private advance(job: Job, share: number) {
    const before = this.shares.get(job) ?? 0;
    if (share <= before) return;
    this.shares.set(job, share);
    const seconds = job.seconds * (share - before);
    this.cost = { left: this.cost.left - seconds, done: this.cost.done + seconds };
    const hasPace = performance.now() - this.startedAt > PATIENCE_MS;
    const isLong = hasPace && this.secondsLeft() > LEEWAY * UNASKED_SECONDS;
    if (isLong && !this.isAskedFor) return this.end("asking");
    this.refreshTimer ??= window.setTimeout(() => this.refresh(), REFRESH_MS);
  }

  private record(run: number, summary: RunSummary) {
    this.experiment.record(run, summary);
    this.recorded.add(run);
  }

  private recordRemembered() {
    for (let run = 0; run < this.totalRuns; run++) {
      const known = !this.recorded.has(run) && this.memory.get(run);
      if (known) this.record(run, known);
    }
  }

  private end(phase: Phase) {
    this.endedAt = performance.now();
    this.stopper.abort();
    this.refresh();
    this.phase.value = phase;
  }

  private refresh() {
    clearTimeout(this.refreshTimer);
    this.refreshTimer = undefined;
    this.results.value = this.experiment.update();
  }
}

function onRestart(reason: string) {
  notify({
    topic: CRASH_TOPIC,
    tone: "warn",
    title: "A worker crashed and was restarted",
    text: `Its runs start again, so the figure loses nothing. The cause: ${reason}`,
  });
}
