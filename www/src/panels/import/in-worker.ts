import type { Remote } from "comlink";
import { spawn } from "../../wasm/spawn";
import type { service } from "./service";

/**
 * Runs `task` in a worker of its own, which then ends, since WebAssembly never gives memory back.
 * Aborting `signal` stops the worker at once and rejects.
 */
export async function inWorker<Result>(
  task: (api: Remote<typeof service>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> {
  const { api, crashed, terminate } = await spawn<typeof service>("import");
  try {
    signal?.throwIfAborted();
    const aborted = new Promise<never>((_, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason));
    });
    return await Promise.race([task(api), crashed, aborted]);
  } finally {
    terminate();
  }
}
