/** Each unit in milliseconds, with its round amounts. Each time is about twice the one before. */
export const UNITS = [
  { name: "ms", size: 1, amounts: [1, 2, 5, 10, 20, 50, 100, 200, 500] },
  { name: "s", size: 1e3, amounts: [1, 2, 5, 10, 30] },
  { name: "min", size: 60e3, amounts: [1, 2, 5, 10, 30] },
  { name: "h", size: 3600e3, amounts: [1, 2, 5, 12] },
  { name: "d", size: 86400e3, amounts: [1, 2, 5, 10, 30] },
] as const;

/** The unit for an axis that ends at so many milliseconds. */
export const unitFor = (end: number) => UNITS.findLast(({ size }) => 3 * size <= end) ?? UNITS[0];
