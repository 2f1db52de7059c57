// Runs in a worker, where files can be read synchronously, piece by piece.

import { transfer } from "comlink";
import { exportNs2, type ImportChoices, importFile, purposeOf } from "../../../pkg/lab";
import type { Scenario } from "../../state/store";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Enough to tell a scenario from a trace, and all of any `.params` file. */
const START_BYTES = 8192;
const REPORT_MS = 100;

function bytesOf(file: Blob, from = 0, count = START_BYTES) {
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(from, from + count)));
}

/**
 * Chromium keeps each piece that was read until its next full collection, which lets 120 MB pile
 * up. An untouched buffer costs no memory, but counts toward starting one.
 */
function hastenCollection(bytesRead: number) {
  Reflect.set(globalThis, "ballast", new ArrayBuffer(16 * bytesRead));
}

export const service = {
  purposesOf(files: File[]) {
    return files.map((file) => purposeOf(file.name, bytesOf(file)));
  },

  /** Reads a trace, telling `report` the share of the file that has been read. */
  read(
    file: File,
    params: File | undefined,
    choices: ImportChoices,
    report: (share: number) => void,
  ) {
    let [done, nextReport] = [0, 0];
    const next = (count: number) => {
      const piece = bytesOf(file, done, count);
      hastenCollection(piece.length);
      done += piece.length;
      if (performance.now() >= nextReport) {
        nextReport = performance.now() + REPORT_MS;
        report(done / Math.max(1, file.size));
      }
      return piece;
    };
    const outcome = importFile(file.name, file.size, next, choices, params && bytesOf(params));
    return transfer(outcome, outcome.file ? [outcome.file.packed.buffer] : []);
  },

  exportNs2(scenario: Scenario): Blob {
    const pieces: Blob[] = [];
    exportNs2(scenario, (piece) => pieces.push(new Blob([piece])));
    return new Blob(pieces);
  },
};
