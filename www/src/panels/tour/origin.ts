// Where the reader was before the tour. The tab remembers it, so that the tour outlasts a reload.

const KEY = "hopcache.tour.origin";

export interface Origin {
  link: string;
  playing: boolean;
}

let known: Origin | undefined;

export function keepOrigin(origin: Origin | undefined) {
  known = origin;
  try {
    if (origin) sessionStorage.setItem(KEY, JSON.stringify(origin));
    else sessionStorage.removeItem(KEY);
  } catch {
    // Without storage a reload ends the tour.
  }
}

/** Nothing unless this tab is on the tour, so that it never covers a shared link. */
export function keptOrigin(): Origin | undefined {
  try {
    return known ?? JSON.parse(sessionStorage.getItem(KEY) ?? "");
  } catch {
    return undefined;
  }
}
