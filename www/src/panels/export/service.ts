// Runs in a worker, since each of these files replays the run. The worker ends with the file.

import { RecordFiles, seriesCsv, TraceFile } from "../../../pkg/lab";
import type { Scenario } from "../../state/store";
import { type Advance, gather } from "./pieces";

type Tell = (advance: Advance) => void;

/** The events from one second to another, or those of one request. */
export type Excerpt = { from: number; to: number } | { request: number };

function records(scenario: Scenario, file: "requests" | "nodes", tell: Tell): Blob {
  const files = new RecordFiles(scenario);
  const next = () => {
    const piece = files.nextRequests();
    return file === "nodes" && piece ? "" : piece;
  };
  const remedy = "shorten the run, or save the scenario and use hopcache run --records";
  const requests = gather({ next, time: () => files.now(), remedy }, tell);
  return file === "requests" ? requests : new Blob([files.nodes()]);
}

function trace(scenario: Scenario, excerpt: Excerpt, tell: Tell): Blob {
  const file =
    "request" in excerpt
      ? new TraceFile(scenario, 0, 0, excerpt.request)
      : new TraceFile(scenario, excerpt.from, excerpt.to);
  let latest = "";
  const next = () => {
    const lines = file.nextLines();
    latest = lines || latest;
    return lines;
  };
  const time = () => (latest ? JSON.parse(latest.slice(0, latest.indexOf("\n"))).time : undefined);
  const remedy = "choose a shorter time, or save the scenario and use hopcache run --trace";
  const lines = gather({ next, time, remedy }, tell);
  if (lines.size === 0) throw new Error("nothing happens in that time; choose a longer one");
  return lines;
}

export const service = { seriesCsv, records, trace };
