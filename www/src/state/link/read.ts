// Reading a link, with the files that it points to.

import type { Linked } from "../../../pkg/core";
import { prepareFor, scenarios } from "../../wasm/modules";
import { OPTION_KEYS } from "../embed/options";
import { HOME, type Place, type Values } from "../store";
import { LinkFault, lackedFiles } from "./faults";
import { withKeptFiles } from "./kept-files";
import { checked, type Opened, placeOf } from "./opened";

/** What the document adds to its address. */
export interface Surroundings {
  /** The scenario file that a single-file page holds. */
  scene: string | undefined;
  referrer: string;
  /** The keys of the files that this history entry had open. */
  files: string[];
}

let options: Values = {};

/** The embed options of the link that was read last, even if the rest of it was faulty. */
export const linkedOptions = () => options;

/** The place that a link's fragment describes. Throws an error that names the fault. */
export async function readLink(fragment: string, around: Surroundings): Promise<Place> {
  options = /[#&]embed=1/.test(fragment) ? { embed: "1" } : {};
  await prepareFor(fragment);
  const { linked, fault } =
    fragment.length > 1 ? scenarios.parseLink(fragment) : { linked: null, fault: null };
  if (linked) options = optionsOf(linked);
  if (fault)
    throw new LinkFault(fault, { readable: linked ? placeOf({ linked, traces: [] }) : undefined });

  const file = await fileFor(linked, around);
  if (!linked && !file) return HOME;
  const namesPreset = /[#&;]preset=/i.test(fragment);
  const opened = combine(linked, file, namesPreset);
  options = optionsOf(opened.linked);
  const place = placeOf(opened);
  // An embed shows all its readers the same, whatever they have opened.
  return checked(options.embed ? place : await withKeptFiles(place, around.files));
}

/** The file that a link points to, or else the scene that a single-file page holds. */
async function fileFor(linked: Linked | null, around: Surroundings): Promise<Opened | undefined> {
  const address = linked?.params.open;
  if (address !== undefined)
    return (await import("./remote")).openAddress(address, around.referrer);
  const wanted = !linked || lackedFiles(placeOf({ linked, traces: [] })).length > 0;
  const scene = wanted && around.scene;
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
