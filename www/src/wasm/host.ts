// The only place that knows where the WebAssembly comes from.

import coreUrl from "../../pkg/core_bg.wasm?url";
import labUrl from "../../pkg/lab_bg.wasm?url";

/** `core` runs a first visit. `lab` adds figures, files and scripts, and loads when needed. */
export type ModuleName = "core" | "lab";

/** Names the engine's build: the bundler puts a hash of the content in the file's name. */
export const build = labUrl.replace(/.*\//, "");

/** Compiles from bytes, which works whatever MIME type the server gives the file. */
export async function compile(name: ModuleName): Promise<WebAssembly.Module> {
  const response = await fetch(name === "core" ? coreUrl : labUrl);
  if (!response.ok) throw new Error(`${response.url} could not be fetched (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}
