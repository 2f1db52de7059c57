const formats = new Map<number, Intl.NumberFormat>();

/** A number with thousands separators and a fixed count of decimals. */
export function fixed(value: number, decimals = 0): string {
  const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format = formats.get(decimals) ?? new Intl.NumberFormat("en", options);
  formats.set(decimals, format);
  return format.format(value);
}

/** A number to about three significant digits, or a dash if there is none. */
export function brief(value: number | null | undefined): string {
  if (value == null || Number.isNaN(value)) return "–";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "−∞";
  const size = Math.abs(value);
  if (size > 0 && size < 0.1) return size < 1e-4 ? value.toExponential(1) : value.toPrecision(2);
  return fixed(value, size >= 100 || size === 0 ? 0 : size >= 10 ? 1 : 2);
}

export function seconds(time: number): string {
  return `${fixed(time, time > 0 && time < 100 ? 1 : 0)} s`;
}

/** A length of time, from microseconds to days. */
export function span(seconds: number): string {
  const both = (large: string, small: string, ratio: number, amount: number) => {
    const [whole, rest] = [Math.floor(Math.round(amount) / ratio), Math.round(amount) % ratio];
    return `${fixed(whole)} ${large}${rest > 0 ? ` ${rest} ${small}` : ""}`;
  };
  if (seconds < 0.0009995) return `${fixed(seconds * 1e6)} µs`;
  if (seconds < 0.9995) return `${brief(Math.max(1, seconds * 1000))} ms`;
  if (seconds < 99.95) return `${brief(Math.max(1, seconds))} s`;
  if (seconds < 3599.5) return both("min", "s", 60, seconds);
  return seconds < 48 * 3600
    ? both("h", "min", 60, seconds / 60)
    : both("d", "h", 24, seconds / 3600);
}

/** A length of time as one number and its unit, where there is no room for `span`. */
export function inOneUnit(time: number): [number, string] {
  if (time < 1) return [time * 1000, "ms"];
  if (time < 100) return [time, "s"];
  return time < 6000 ? [time / 60, "min"] : [time / 3600, "h"];
}

export function energy(microjoules: number): string {
  if (microjoules >= 1e6) return `${brief(microjoules / 1e6)} J`;
  return microjoules >= 1e3 ? `${brief(microjoules / 1e3)} mJ` : `${fixed(microjoules)} µJ`;
}

/** Such as "1 hop" and "3 hops". */
export function count(amount: number, one: string, many = `${one}s`): string {
  return `${fixed(amount)} ${amount === 1 ? one : many}`;
}

/** A wait in round words, such as "3 minutes". */
export function wait(time: number): string {
  if (time < 90) return count(Math.round(time), "second");
  return time < 5400
    ? count(Math.round(time / 60), "minute")
    : count(Math.round(time / 3600), "hour");
}
