import { type Remote, wrap } from "comlink";
import { createWorker } from "./host";
import { compiledModule } from "./modules";
import type { Services, Start } from "./worker";

/** A service running in a worker of its own. */
export interface Spawned<Service> {
  api: Remote<Service>;
  /** Rejects if the worker dies; race it with calls, which would otherwise never answer. */
  crashed: Promise<never>;
  /** Stops the worker at once, whatever it is doing. */
  terminate(): void;
}

function launch() {
  const worker = createWorker();
  const crashed = new Promise<never>((_, reject) => {
    worker.addEventListener("error", (event) => {
      reject(new Error(event.message || "the worker could not start"));
    });
  });
  crashed.catch(() => worker.terminate());
  return { worker, crashed };
}

let spare: ReturnType<typeof launch> | undefined;

/** Starts the next worker's script now, since it cannot load while the page is being laid out. */
export function prepareWorker() {
  try {
    spare ??= launch();
  } catch {
    // `spawn` meets the same refusal, and its caller reports it.
  }
}

/** Starts a worker with its WebAssembly loaded. */
export async function spawn<Name extends keyof Services>(
  name: Name,
): Promise<Spawned<Services[Name]>> {
  const { worker, crashed } = spare ?? launch();
  spare = undefined;
  try {
    const module = await compiledModule(name === "playground" ? "core" : "lab");
    const api: unknown = await Promise.race([wrap<Start>(worker)(name, module), crashed]);
    return { api: api as Remote<Services[Name]>, crashed, terminate: () => worker.terminate() };
  } catch (error) {
    worker.terminate();
    throw error;
  }
}
