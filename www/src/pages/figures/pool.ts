// Workers that take a figure's jobs in order.

import { proxy } from "comlink";
import type { RunSummary } from "../../../pkg/lab";
import { messageOf } from "../../state/notices";
import type { Scenario } from "../../state/store";
import { spawn } from "../../wasm/spawn";
import type { Job } from "./jobs";
import type { service } from "./service";

export interface Work {
  scenario: Scenario;
  params: [string, string][];
  jobs: Job[];
  /** Ends every worker at once. Nothing is reported after it. */
  signal: AbortSignal;
  onFinished(job: Job, summaries: RunSummary[]): void;
  /** A job that takes a while has come so far. */
  onProgress(job: Job, share: number): void;
  /** A worker died, and a new one takes over its job. */
  onRestart(reason: string): void;
}

/** Does all jobs. Rejects if one of them takes down a second worker. */
export async function runPool(work: Work, size: number) {
  const queue = work.jobs.toReversed();
  const retried = new Set<Job>();
  const lane = async () => {
    for (let job = queue.pop(); job && !work.signal.aborted; ) {
      try {
        await withWorker(work, async (simulate) => {
          for (; job; job = queue.pop()) work.onFinished(job, await simulate(job));
        });
      } catch (error) {
        if (work.signal.aborted) return;
        if (!job || retried.has(job)) throw error;
        retried.add(job);
        work.onRestart(messageOf(error));
      }
    }
  };
  await Promise.all(Array.from({ length: size }, lane));
}

async function withWorker(
  { scenario, params, signal, onProgress }: Work,
  use: (simulate: (job: Job) => Promise<RunSummary[]>) => Promise<void>,
) {
  const { api, crashed, terminate } = await spawn<typeof service>("figures");
  const aborted = new Promise<never>((_, reject) => {
    if (signal.aborted) reject(signal.reason);
    signal.addEventListener("abort", () => reject(signal.reason));
  });
  const answer = <T>(call: Promise<T>) => Promise.race([aborted, crashed, call]);
  try {
    await answer(api.open(scenario, params));
    const reporter = (job: Job) =>
      proxy((share: number) => signal.aborted || onProgress(job, share));
    await use((job) => answer(api.simulate(job.runs, reporter(job))));
  } finally {
    terminate();
  }
}
