// The parts of a group that few need. Each is one closed row, so that the form stays short.

/** By heading, the keys that a fold holds. */
export const FOLDS: Record<string, RegExp> = {
  "Fading and lost frames":
    /^(radio\.(model|exponent|sigma|correlation|m|loss)|link\.(attempts|margin))$/,
  "Cost of each frame": /^energy\.\w+_per_(byte|frame)$/,
};

export const isFolded = (key: string) => Object.values(FOLDS).some((keys) => keys.test(key));
