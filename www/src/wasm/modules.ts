import initCore from "../../pkg/core";
import { compile, type ModuleName } from "./host";

export { build } from "./host";

const compiled = new Map<ModuleName, Promise<WebAssembly.Module>>();

/** A module compiled once for the page and all its workers. A failed fetch can be tried again. */
export function compiledModule(name: ModuleName): Promise<WebAssembly.Module> {
  let module = compiled.get(name);
  if (!module) {
    module = compile(name);
    module.catch(() => compiled.delete(name));
    compiled.set(name, module);
  }
  return module;
}

/** Makes the exports of `pkg/core` callable. The page does this before it shows anything. */
export async function loadCore() {
  await initCore({ module_or_path: await compiledModule("core") });
}

let labReady: Promise<unknown> | undefined;

/** The exports of `pkg/lab`, ready to call. */
export async function loadLab() {
  const [lab, module] = await Promise.all([import("../../pkg/lab"), compiledModule("lab")]);
  labReady ??= lab.default({ module_or_path: module });
  await labReady;
  return lab;
}
