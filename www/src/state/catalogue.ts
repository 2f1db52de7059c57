import { type Catalogue, catalogue as readCatalogue, type Setting } from "../../pkg/core";
import { classKey, classNames, splitClassKey } from "./classes";
import { declaredBy } from "./description";
import { place } from "./store";

let known: Catalogue | undefined;

/** The engine's settings, presets, measures and formula variables. */
export function catalogue(): Catalogue {
  known ??= readCatalogue();
  return known;
}

/** All that a class can set, under its own keys. */
function settingsOfClass(name: string): Setting[] {
  return catalogue().class_settings.map((it) => ({
    ...it,
    key: classKey(name, it.key),
    label: `${it.label} for class ${name}`,
    group: `Class ${name}`,
    prominent: false,
  }));
}

/** The engine's settings, and those of the current scenario's script and classes. */
export function allSettings(): Setting[] {
  const { scenario } = place.value;
  const ofClasses = classNames(scenario.values).flatMap(settingsOfClass);
  return [...catalogue().settings, ...declaredBy(scenario), ...ofClasses];
}

/** Also of a class that has gone, or that only the second scheme has. */
export function settingOf(key: string): Setting | undefined {
  const name = splitClassKey(key)?.name;
  return (name ? settingsOfClass(name) : allSettings()).find((setting) => setting.key === key);
}

/** The options of a setting that is a choice, such as `protocol`. */
export function optionsOf(key: string) {
  const kind = settingOf(key)?.kind;
  return kind?.type === "choice" ? kind.options : [];
}
