// The verdicts of the replication report, which show before anything is computed. A figure that is
// newer than the report works without them.

import type { Recorded } from "../../../pkg/lab";
import type { Values } from "../../state/store";
import { paperOf } from "./names";

const [text] = Object.values(
  import.meta.glob<string>("../../../../docs/replication/record.json", {
    query: "?raw",
    import: "default",
    eager: true,
  }),
);

export const record: Recorded | undefined = text && JSON.parse(text);

/** Where the recorded verdicts come from. */
export const provenance =
  record &&
  `Recorded with Hopcache ${record.hopcache} on seeds ${record.seeds}, and confirmed on seeds ${record.confirm}.`;

export function recordOfPaper(name: string) {
  return record?.papers.find((paper) => paper.name === name);
}

/** The keys of a link to a figure as the report drew it. */
export function asRecorded(figure: string): Values {
  const reading = recordOfPaper(paperOf(figure))?.drawn;
  return reading ? { figure, reading } : { figure };
}

export function recordOfFigure(id: string) {
  return record?.figures.find((figure) => figure.id === id);
}
