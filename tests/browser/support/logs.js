/** Lines `first` up to `last` of an endless Combined Log with 100 requests a second. */
export function logLines(first, last) {
  const lines = [];
  for (let line = first; line < last; line++) {
    const [, day, month, year, clock] = new Date(900_792e6 + line * 10).toUTCString().split(" ");
    // Multiples of irrational numbers spread evenly; the power makes popularity fall as 1 / rank.
    const item = Math.floor(200_000 ** ((line * Math.SQRT2) % 1));
    const client = Math.floor(50_000 * ((line * Math.PI) % 1));
    lines.push(
      `10.1.${client >> 8}.${client & 255} - - [${day}/${month}/${year}:${clock} +0000] ` +
        `"GET /english/images/picture-${item}.gif HTTP/1.1" 200 ${500 + (item % 9000)} ` +
        `"http://example.org/english/index.html" "Mozilla/5.0 (X11; Linux x86_64) Firefox/128.0"\n`,
    );
  }
  return lines.join("");
}
