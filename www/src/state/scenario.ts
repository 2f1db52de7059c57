import { scenarios as engine } from "../wasm/modules";
import { optionsOf, settingOf } from "./catalogue";
import { descriptionOf } from "./description";
import { GLOSSARY } from "./glossary";
import { go, type Place, SCRIPT, type Scenario, type Values } from "./store";

/** The scenario with some settings changed. Naming no file drops that file's content. */
export function withValues(scenario: Scenario, changes: Values): Scenario {
  const keyOf = { movement: "mobility.file", requests: "workload.file" };
  const traces = scenario.traces.filter(({ kind }) => changes[keyOf[kind]] !== "");
  return { ...scenario, traces, values: { ...scenario.values, ...changes } };
}

/** Like `withValues`, but with what follows from the changes, and throwing if the result is invalid. */
export function changed(scenario: Scenario, changes: Values): Scenario {
  const wanted = {
    ...withValues(scenario, changes),
    values: engine.editScenario(scenario, changes),
  };
  const { refusal, changes: values } = descriptionOf(wanted);
  if (refusal) throw new Error(refusal);
  return { ...wanted, values };
}

/** The scenarios that a place runs: its own, then the second scheme's unless that is refused. */
export interface Schemes {
  scenarios: Scenario[];
  versusRefusal?: string;
}

let latest: (Pick<Place, "scenario" | "versus"> & { schemes: Schemes }) | undefined;

/** The same object for as long as the place's scenario and comparison stay the same. */
export function schemesOf({ scenario, versus }: Place): Schemes {
  if (latest?.scenario === scenario && latest.versus === versus) return latest.schemes;
  const schemes: Schemes = { scenarios: [scenario] };
  try {
    if (versus) schemes.scenarios.push(changed(scenario, versus));
  } catch (error) {
    schemes.versusRefusal = (error as Error).message;
  }
  latest = { scenario, versus, schemes };
  return schemes;
}

/** Why a setting's value may not do what was meant, in the first of some scenarios that doubts it. */
export function warningAbout(key: string, scenarios: Scenario[]): string | undefined {
  const found = scenarios.flatMap((it) => descriptionOf(it).warnings).find(([own]) => own === key);
  return found?.[1];
}

/** The keys that can change either scheme's result. */
export function applyingAt(at: Place): string[] {
  const [own = [], second = []] = schemesOf(at).scenarios.map((it) => descriptionOf(it).applying);
  return [...own, ...second.filter((key) => !(key in (at.versus ?? {})))];
}

/** Whether either scheme searches for its routes as it needs them. */
export const searchesRoutes = (at: Place) => applyingAt(at).some((key) => key.startsWith("aodv."));

/** The protocols whose papers are about the policy that runs under them. */
const KNOWN_BY_POLICY = ["simple-search", "zone"];

/** Short names for the schemes of a place, saying only what tells them apart. */
export const schemeNames = (at: Place) => namesOf(schemesOf(at));

export function namesOf({ scenarios }: Schemes): string[] {
  const all = scenarios.map(descriptionOf);
  const [first, second] = all;
  const caching = all.filter(({ values }) => values.policy !== "none");
  const protocolsDiffer = new Set(caching.map(({ protocol }) => protocol)).size > 1;
  const names = all.map(({ protocol, policy, values }) => {
    if (values.policy === "none") return policy;
    if (values.policy !== "auto") return protocolsDiffer ? `${protocol} + ${policy}` : policy;
    const byPolicy =
      caching.length > 1 ? !protocolsDiffer : KNOWN_BY_POLICY.includes(values.protocol ?? "");
    return (byPolicy && policy) || protocol;
  });
  if (!first || !second) return names;
  const differs = ([key, value]: [string, string]) =>
    !/^(protocol|policy|script\.file)$/.test(key) && first.values[key] !== value;
  const others = Object.entries(second.values).filter(differs).slice(0, 2);
  return all.map(({ values }, index) => {
    const words = ([key]: [string, string]) =>
      key === SCRIPT
        ? values["script.file"] || `script ${index + 1}`
        : valueInWords(key, values[key]);
    return [names[index], ...others.map(words)].join(", ");
  });
}

function valueInWords(key: string, value = "") {
  const setting = settingOf(key);
  if (setting?.kind.type === "expression") return value;
  if (key === "gamma") return `Γ = ${value}`;
  const option = optionsOf(key).find(({ name }) => name === value);
  if (key === "consistency")
    return value === "none" ? "no consistency" : (option?.label ?? value).toLowerCase();
  return `${setting?.label ?? key} ${option?.label ?? value}`;
}

/** What one of a place's schemes does, in a sentence or two. */
export function schemeMeaning(at: Place, scheme: number): string | undefined {
  const scenario = schemesOf(at).scenarios[scheme];
  if (!scenario || descriptionOf(scenario).values.policy === "none") return undefined;
  const parts = (["protocol", "policy"] as const).map((key) =>
    optionsOf(key).find(({ label }) => label === descriptionOf(scenario)[key]),
  );
  const text = parts.flatMap((part) => (part ? `${part.label}: ${part.summary}` : [])).join("\n");
  // A tip cannot hold tips of its own, so the symbols in it are spelt out.
  const symbols = (["TDS", "Γ"] as const).filter((symbol) => text.includes(symbol));
  return [text, ...symbols.map((symbol) => GLOSSARY[symbol])].join("\n\n");
}

/** Whether a place compares a scheme with itself. */
export function comparesWithItself(at: Place): boolean {
  const [first, second] = schemesOf(at).scenarios.map(descriptionOf);
  if (!first || !second || first.policy !== second.policy) return false;
  return first.applying.every(
    (key) => key === "policy" || first.values[key] === second.values[key],
  );
}

/** Whether any item ever changes, so that copies can be stale. */
export function itemsChange(scenario: Scenario): boolean {
  const { values } = descriptionOf(scenario);
  const byHand = values.events?.includes(":update:");
  return byHand || values["updates.interval"] !== "inf" || values["updates.writes"] === "true";
}

/** The shortest deadline, in seconds, that counts as waiting. */
const PATIENT = 120;

/** Whether a request may stay open for minutes or more. */
export const waitsIn = (scenario: Scenario) =>
  Number(descriptionOf(scenario).values.timeout) >= PATIENT;

/** Starts afresh from a paper's own scenario. */
export function openPreset(preset: string) {
  const scenario = { preset, values: {}, traces: [] };
  go({ scenario, exercise: {}, pending: {}, time: null, params: {} });
}
