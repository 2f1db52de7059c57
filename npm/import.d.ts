/// <reference lib="dom" />
/// <reference lib="esnext.disposable" />

import type { PackedTrace, Role } from "./lab.js";

export type { Role };

/** A file in memory, or one that is read piece by piece. */
export type TraceFile =
  | { name: string; data: string | Uint8Array }
  | { name: string; size: number; read(from: number, count: number): Uint8Array };

/** What the file does not show. An option that does not apply to it is refused. */
export interface TraceOptions {
  /** What the trace is called. The default is the first file's name. */
  name?: string;
  /** Refuses a file of the other kind. A contact trace counts as movement. */
  kind?: "movement" | "requests";
  /** A table's columns, by name or by number from 1. Empty text leaves a role unused. */
  columns?: Partial<Record<Role, string | number>>;
  timeUnit?: "s" | "ms" | "us" | "ns" | "ticks" | "min" | "h" | "d";
  positionUnit?: "m" | "km" | "cm" | "ft" | "deg";
  dateOrder?: "dmy" | "mdy";
  /** The seconds that a row stands for, in a contact trace whose rows have no end. */
  scanLength?: number;
  /** A log's time window: seconds after its first request, or a date. */
  from?: number | string;
  to?: number | string;
}

/** What `hopcache inspect --format json` prints. */
export type TraceSummary = {
  format: string;
  gzip: boolean;
  zstd?: true;
  files?: number;
  duration: number;
  columns?: Partial<Record<Role, string>>;
  skipped: { reason: string; count: number }[];
  warnings: string[];
} & (
  | {
      kind: "movement";
      nodes: number;
      waypoints: number;
      origin: [number, number];
      width: number;
      height: number;
    }
  | { kind: "contacts"; nodes: number; contacts: number; start: number }
  | {
      kind: "requests";
      requests: number;
      writes?: number;
      clients: number | null;
      items: number;
      bytes: number;
      start: number;
    }
);

export interface Trace extends PackedTrace {
  /** Movement is for `mobility.file`, and requests are for `workload.file`. */
  kind: "movement" | "requests";
  summary: TraceSummary;
}

/** Reads one file, or several as one trace. Throws an error that names the file, the line and the remedy. */
export function readTrace(files: TraceFile | TraceFile[], options?: TraceOptions): Trace;
