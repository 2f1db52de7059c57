import { type Catalogue, catalogue as readCatalogue, type Setting } from "../../pkg/core";
import { declaredBy } from "./description";
import { place } from "./store";

let known: Catalogue | undefined;

/** The engine's settings, presets, measures and formula variables. */
export function catalogue(): Catalogue {
  known ??= readCatalogue();
  return known;
}

/** The engine's settings, and those that the current scenario's script declares. */
export const allSettings = () => [...catalogue().settings, ...declaredBy(place.value.scenario)];

export function settingOf(key: string): Setting | undefined {
  return allSettings().find((setting) => setting.key === key);
}

/** The options of a setting that is a choice, such as `protocol`. */
export function optionsOf(key: string) {
  const kind = settingOf(key)?.kind;
  return kind?.type === "choice" ? kind.options : [];
}
