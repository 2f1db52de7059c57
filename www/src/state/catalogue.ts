import { type Catalogue, catalogue as readCatalogue, type Setting } from "../../pkg/core";

let known: Catalogue | undefined;

/** The engine's settings, presets, measures and formula variables. */
export function catalogue(): Catalogue {
  known ??= readCatalogue();
  return known;
}

export function settingOf(key: string): Setting | undefined {
  return catalogue().settings.find((setting) => setting.key === key);
}

/** The options of a setting that is a choice, such as `protocol`. */
export function optionsOf(key: string) {
  const kind = settingOf(key)?.kind;
  return kind?.type === "choice" ? kind.options : [];
}
