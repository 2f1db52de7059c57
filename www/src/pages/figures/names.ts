// What a figure's id says: chan-2a is Figure 2a of the paper chan.

export interface Named {
  id: string;
  title: string;
}

export const paperOf = (id: string) => id.replace(/-.*/, "");

export const numberOf = (id: string) => id.slice(id.indexOf("-") + 1).replace("aps", "APs");

export function figuresOf<Figure extends Named>(paper: string, figures: Figure[]) {
  return figures.filter(({ id }) => paperOf(id) === paper);
}

/** The figure of a claim that a finding cites as FIGURE/CLAIM. */
export const figureOf = (claim = "") => claim.replace(/\/.*/, "");
