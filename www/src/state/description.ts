import type { Description, Setting } from "../../pkg/core";
import type { Declared } from "../../pkg/lab";
import { scenarios } from "../wasm/modules";
import { SCRIPT, type Scenario } from "./store";

const descriptions = new WeakMap<Scenario, Description>();

/** A scenario's values, scheme name and cost, and why it is refused if it is. */
export function descriptionOf(scenario: Scenario): Description {
  const description = descriptions.get(scenario) ?? scenarios.describeScenario(scenario);
  descriptions.set(scenario, description);
  return description;
}

/** A scenario's script, which is empty if it has none. */
export const scriptOf = (scenario: Scenario) => descriptionOf(scenario).values[SCRIPT] ?? "";

/** The settings that a scenario's script declares. */
export function declaredBy(scenario: Scenario): Setting[] {
  const { declared = [] } = descriptionOf(scenario) as { declared?: Declared[] };
  return declared.map((it) => ({
    ...it,
    default: String(it.default),
    unit: "",
    group: "Scheme",
    prominent: true,
  }));
}

/** The line that a script's fault names, and the rest of its words. */
export function scriptFault(message?: string | null) {
  const [, line, text] = /^script\.\w+: (?:.*?, )??line (\d+)[,:] (.*)/.exec(message ?? "") ?? [];
  return text ? { line: Number(line), text } : undefined;
}
