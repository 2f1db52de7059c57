import { type Remote, wrap } from "comlink";
import { createWorker } from "./host";
import { compiledModule } from "./modules";
import type { Services, Start } from "../worker";

/** A service running in a worker of its own. */
export interface Spawned<Service> {
  api: Remote<Service>;
  /** Rejects if the worker dies; race it with calls, which would otherwise never answer. */
  crashed: Promise<never>;
  /** Stops the worker at once, whatever it is doing. */
  terminate(): void;
}

/** Starts a worker with its WebAssembly loaded. */
export async function spawn<Name extends keyof Services>(
  name: Name,
): Promise<Spawned<Services[Name]>> {
  const worker = await createWorker();
  const crashed = new Promise<never>((_, reject) => {
    worker.addEventListener("error", (event) => {
      reject(new Error(event.message || "the worker could not start"));
    });
  });
  crashed.catch(() => worker.terminate());
  try {
    const module = await compiledModule(name === "playground" ? "core" : "lab");
    const api: unknown = await Promise.race([wrap<Start>(worker)(name, module), crashed]);
    return { api: api as Remote<Services[Name]>, crashed, terminate: () => worker.terminate() };
  } catch (error) {
    worker.terminate();
    throw error;
  }
}
