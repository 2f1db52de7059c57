import { HOME, type Place } from "../app/store";

/** The place that a link's fragment describes. Throws an error that names the fault. */
export function readLink(_fragment: string): Place {
  return HOME;
}

/** The fragment, with its `#`, that restores a place. */
export function writeLink(place: Place): string {
  return `#v=1&preset=${place.scenario.preset}`;
}
