import initCore, {
  describeScenario,
  editScenario,
  formatLink,
  parseLink,
  reviewExercise,
} from "../../pkg/core";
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

/** `core` cannot judge the example that comes with choosing "Your script". The run will, in `lab`. */
function describeInCore(scenario: unknown) {
  const description = describeScenario(scenario);
  const isUnjudged = description.refusal?.includes("no script language");
  return isUnjudged ? { ...description, refusal: null } : description;
}

/** What reads and writes scenarios. Only `lab` understands scripts, so it takes over once loaded. */
export let scenarios = {
  describeScenario: describeInCore,
  editScenario,
  formatLink,
  parseLink,
  reviewExercise,
};

/** Loads `lab` if `text` may hold a script, or one of its keys. */
export async function prepareFor(text: string) {
  if (/script/i.test(text)) await loadLab();
}

let labReady: Promise<unknown> | undefined;

/** The exports of `pkg/lab`, ready to call. */
export async function loadLab() {
  const [lab, module] = await Promise.all([import("../../pkg/lab"), compiledModule("lab")]);
  labReady ??= lab.default({ module_or_path: module });
  await labReady;
  scenarios = lab;
  return lab;
}
