/** How links are drawn where frames get lost, by the least share that gets across. The best first. */
export const LINK_GRADES = [
  { least: 0.9, text: "90–100%", width: 1.5, dash: [] },
  { least: 0.5, text: "50–90%", width: 1, dash: [4, 3] },
  { least: 0, text: "under 50%", width: 1, dash: [0.5, 3.5] },
];

/** A chance has only single precision, in which 0.9 is a little less. */
export const gradeOf = (chance: number) => LINK_GRADES.find(({ least }) => chance + 1e-6 >= least);
