// The classes that the results have, and their curves.

import { readings } from "../run/state";
import { named, overTime } from "./plot";

export const allClasses = () => readings.value.flatMap(({ metrics }) => metrics.classes ?? []);

/** The names of the classes, of either scheme, that `has` something. */
export const namesWith = (has: "nodes" | "requests") => [
  ...new Set(allClasses().flatMap((it) => (it[has] > 0 ? [it.name] : []))),
];

export const plotOf = (name: string) =>
  overTime(`${name}: served so far (%)`, ({ classes }) => named(classes, name));

/** A chart for each class that asks for items. */
export const classPlots = () => namesWith("requests").map(plotOf);
