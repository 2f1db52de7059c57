import { type Layout, PANELS, type Panel, type Theme, type Values } from "../store";

/** What the author of an embed chooses. */
export interface EmbedOptions {
  panels: readonly Panel[];
  /** The keys that the settings panel offers, or null for all. */
  controls: Layout["controls"];
  autoplay: boolean;
  theme: Theme | "auto";
}

/** What an embed shows unless its link says otherwise. */
export const DEFAULT_OPTIONS: EmbedOptions = {
  panels: ["network", "legend", "transport", "scores", "charts"],
  controls: null,
  autoplay: false,
  theme: "auto",
};

/** The keys of a link that describe an embed rather than a place. */
export const OPTION_KEYS = ["embed", "panels", "controls", "autoplay", "theme"];

/** Reads a link's options. Each value that is not known is left out and adds to `faults`. */
export function readOptions(params: Values, keys: string[], faults: string[]): EmbedOptions {
  const chosen = <T extends string>(key: string, known: readonly T[], remedy?: string) => {
    const names = params[key]?.toLowerCase().split(/[\s,]+/);
    return names?.filter((name): name is T => {
      const found = known.includes(name as T);
      if (name && !found)
        faults.push(`${key}: "${name}" is not known; ${remedy ?? `use ${known.join(", ")}`}.`);
      return found;
    });
  };
  const controls = chosen("controls", ["preset", "versus", ...keys], "use the keys of settings");
  const panels = chosen("panels", PANELS) ?? DEFAULT_OPTIONS.panels;
  return {
    panels: controls?.length ? [...panels, "settings"] : panels,
    controls: controls ?? null,
    autoplay: ["1", "true"].includes(chosen("autoplay", ["1", "0", "true", "false"])?.[0] ?? ""),
    theme: chosen("theme", ["auto", "light", "dark"])?.[0] ?? "auto",
  };
}

/** The options that differ from the defaults, as a link's keys and the element's attributes. */
export function writeOptions({ panels, controls, autoplay, theme }: EmbedOptions): Values {
  const list = PANELS.filter((panel) => panels.includes(panel)).join();
  return {
    ...(list !== DEFAULT_OPTIONS.panels.join() && { panels: list }),
    ...(controls && { controls: controls.join() }),
    ...(autoplay && { autoplay: "1" }),
    ...(theme !== "auto" && { theme }),
  };
}
