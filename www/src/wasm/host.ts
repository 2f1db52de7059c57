// The only place that knows where the WebAssembly and the worker's script come from.

import coreUrl from "../../pkg/core_bg.wasm?url";
import labUrl from "../../pkg/lab_bg.wasm?url";
import type { ModuleName } from "./modules";

/** Compiles from bytes, which works whatever MIME type the server gives the file. */
export async function compile(name: ModuleName): Promise<WebAssembly.Module> {
  const response = await fetch(name === "core" ? coreUrl : labUrl);
  if (!response.ok) throw new Error(`${response.url} could not be fetched (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export async function createWorker(): Promise<Worker> {
  return new Worker(new URL("../worker.ts", import.meta.url));
}
