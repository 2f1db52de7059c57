// Writing the link that restores a place.

import { scenarios } from "../../wasm/modules";
import type { Place } from "../store";
import { traceSources } from "./opened";
import { readingKey } from "./reading";

/** The address from which all of a place's traces can be had, if there is one. */
function sourceOf({ scenario }: Place): string | undefined {
  const sources = new Set(scenario.traces.map(({ packed }) => traceSources.get(packed)));
  return sources.size === 1 ? [...sources][0] : undefined;
}

/** The names of the imported files that a link to this place would lack. */
export function unlinkedFiles(place: Place): string[] {
  return sourceOf(place) === undefined ? place.scenario.traces.map(({ name }) => name) : [];
}

/** The place with its exercise and the readings of its files among its params, as links have them. */
export function asWritten(place: Place): Place {
  const readings = place.scenario.traces.flatMap(({ kind, reading }) =>
    reading ? [[readingKey(kind), reading]] : [],
  );
  return {
    ...place,
    params: { ...place.params, ...Object.fromEntries(readings), ...place.exercise },
  };
}

/** The fragment, with its `#`, that restores a place. It names imported files but cannot hold them. */
export function writeLink(place: Place): string {
  const open = sourceOf(place);
  const params = { ...asWritten(place).params, ...(open && { open }) };
  return scenarios.formatLink({ ...place, params, scenario: { ...place.scenario, traces: [] } });
}

/** The whole address of a place. */
export function linkTo(place: Place): string {
  const page = location.href.replace(/#.*/, "").replace(/sandboxed\.html$/, "index.html");
  return page + writeLink(place);
}

/** Whether links to this page work on this computer only. */
export const isLocal = () =>
  location.protocol === "file:" || /^(localhost|127\.|\[::1\])/.test(location.hostname);
