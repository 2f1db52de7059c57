import { formatLink, type Linked, parseLink } from "../../../pkg/core";
import { descriptionOf } from "../scenario";
import { HOME, type Place, type Trace, type Values } from "../store";
import { OPTION_KEYS } from "../embed/options";
import { FILE_KEYS, LinkFault, lackedFiles, missingFiles } from "./faults";

/** A scenario file's content. */
export interface Opened {
  linked: Linked;
  traces: Trace[];
}

/** Where each trace can be had again: an address, or "" for the scene inside a single-file page. */
export const traceSources = new WeakMap<Uint8Array, string>();

let options: Values = {};

/** The embed options of the link that was read last, even if the rest of it was faulty. */
export const linkedOptions = () => options;

/** The place that a link's fragment describes. Throws an error that names the fault. */
export async function readLink(fragment: string): Promise<Place> {
  options = /[#&]embed=1/.test(fragment) ? { embed: "1" } : {};
  const { linked, fault } =
    fragment.length > 1 ? parseLink(fragment) : { linked: null, fault: null };
  if (linked) options = optionsOf(linked);
  if (fault)
    throw new LinkFault(fault, { readable: linked ? placeOf({ linked, traces: [] }) : undefined });

  const file = await fileFor(linked);
  if (!linked && !file) return HOME;
  const namesPreset = /[#&;]preset=/i.test(fragment);
  const opened = combine(linked, file, namesPreset);
  options = optionsOf(opened.linked);
  return checked(placeOf(opened));
}

/** The file that a link points to, or else the scene that a single-file page holds. */
async function fileFor(linked: Linked | null): Promise<Opened | undefined> {
  const address = linked?.params.open;
  if (address !== undefined) return (await import("./remote")).openAddress(address);
  const wanted = !linked || lackedFiles(placeOf({ linked, traces: [] })).length > 0;
  const scene = wanted && document.querySelector("script#scene")?.textContent;
  if (!scene) return undefined;
  return (await import("./files")).readScenario("This page", new TextEncoder().encode(scene), "");
}

/** A link with a preset is a scenario in itself, and takes only the file's traces. */
function combine(linked: Linked | null, file: Opened | undefined, namesPreset: boolean): Opened {
  if (!linked) return file as Opened;
  if (!file || namesPreset) return { linked, traces: file?.traces ?? [] };
  const comparesAsUsual = JSON.stringify(linked.versus) === JSON.stringify(HOME.versus);
  const merged = {
    ...file.linked,
    versus: comparesAsUsual ? file.linked.versus : linked.versus,
    view: linked.view === HOME.view ? file.linked.view : linked.view,
    time: linked.time ?? file.linked.time,
    params: { ...file.linked.params, ...linked.params },
  };
  return { linked: merged, traces: file.traces };
}

function optionsOf({ params }: Linked): Values {
  return Object.fromEntries(Object.entries(params).filter(([key]) => OPTION_KEYS.includes(key)));
}

/** The place that a link or a file describes, with those of the traces that it names. */
export function placeOf({ linked, traces }: Opened): Place {
  const { preset, values, versus, view, time } = linked;
  const isOwn = ([key]: [string, string]) => key !== "open" && !OPTION_KEYS.includes(key);
  const params = Object.fromEntries(Object.entries(linked.params).filter(isOwn));
  const named = traces.filter(({ kind, name }) => values[FILE_KEYS[kind]] === name);
  return { scenario: { preset, values, traces: named }, versus, view, time, params };
}

/** Throws unless the place can run. */
export function checked(place: Place): Place {
  if (lackedFiles(place).length > 0) throw missingFiles(place);
  const { refusal } = descriptionOf(place.scenario);
  if (refusal) throw new LinkFault(refusal);
  return place;
}

/** The address from which all of a place's traces can be had, if there is one. */
function sourceOf({ scenario }: Place): string | undefined {
  const sources = new Set(scenario.traces.map(({ packed }) => traceSources.get(packed)));
  return sources.size === 1 ? [...sources][0] : undefined;
}

/** The names of the imported files that a link to this place would lack. */
export function unlinkedFiles(place: Place): string[] {
  return sourceOf(place) === undefined ? place.scenario.traces.map(({ name }) => name) : [];
}

/** The fragment, with its `#`, that restores a place. It names imported files but cannot hold them. */
export function writeLink(place: Place): string {
  const open = sourceOf(place);
  const params = open ? { ...place.params, open } : place.params;
  return formatLink({ ...place, params, scenario: { ...place.scenario, traces: [] } });
}

/** The whole address of a place. */
export function linkTo(place: Place): string {
  const page = location.href.replace(/#.*/, "").replace(/sandboxed\.html$/, "index.html");
  return page + writeLink(place);
}
