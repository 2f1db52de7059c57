import { type Remote, wrap } from "comlink";
import { compiledModule } from "./modules";

/** The first runs on the module `core`, and the others on `lab`. */
export type ServiceName = "playground" | "full-playground" | "figures" | "import" | "export";

/** What the worker's script offers: it loads a module, and answers with the service. */
export type Start = (name: ServiceName, module: WebAssembly.Module) => Promise<unknown>;

let Script: new () => Worker;

/** Names the worker's script. It gathers services from all over the page, so main.ts does this. */
export function useWorkerScript(script: typeof Script) {
  Script = script;
}

/** A service running in a worker of its own. */
export interface Spawned<Service> {
  api: Remote<Service>;
  /** Rejects if the worker dies; race it with calls, which would otherwise never answer. */
  crashed: Promise<never>;
  /** Stops the worker at once, whatever it is doing. */
  terminate(): void;
}

/** Starts a worker with its WebAssembly loaded. */
export async function spawn<Service>(name: ServiceName): Promise<Spawned<Service>> {
  const worker = new Script();
  const crashed = new Promise<never>((_, reject) => {
    worker.addEventListener("error", (event) => {
      reject(new Error(event.message || "the worker could not start"));
    });
  });
  crashed.catch(() => worker.terminate());
  try {
    const module = await compiledModule(name === "playground" ? "core" : "lab");
    const api: unknown = await Promise.race([wrap<Start>(worker)(name, module), crashed]);
    return { api: api as Remote<Service>, crashed, terminate: () => worker.terminate() };
  } catch (error) {
    worker.terminate();
    throw error;
  }
}
