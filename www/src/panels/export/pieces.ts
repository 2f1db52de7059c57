// Gathers a file that comes in pieces.

/** A browser may keep all of a file in memory until it is saved, on a phone too. */
const MOST_BYTES = 250e6;

const MILLISECONDS_BETWEEN_NEWS = 200;

/** How far a file has come. */
export interface Advance {
  bytes: number;
  /** The simulated seconds played, if that is known. */
  time: number | undefined;
}

export interface Pieces {
  /** Undefined after the last. */
  next(): string | undefined;
  time(): number | undefined;
  /** What to do if the file is too large. */
  remedy: string;
}

export function gather(pieces: Pieces, tell: (advance: Advance) => void): Blob {
  const parts: Blob[] = [];
  let [bytes, told] = [0, performance.now()];
  let fresh: string[] = [];
  for (let piece = pieces.next(); piece !== undefined; piece = pieces.next()) {
    if (piece) fresh.push(piece);
    // Nearly every character is one byte.
    bytes += piece.length;
    if (bytes > MOST_BYTES) {
      const where = `${MOST_BYTES / 1e6} MB at ${Math.floor(pieces.time() ?? 0)} s`;
      throw new Error(`it passed ${where}, which is too much for a page; ${pieces.remedy}`);
    }
    if (performance.now() - told < MILLISECONDS_BETWEEN_NEWS) continue;
    parts.push(new Blob(fresh));
    [fresh, told] = [[], performance.now()];
    tell({ bytes, time: pieces.time() });
  }
  return new Blob([...parts, ...fresh]);
}
