// Runs in a worker, where files can be read synchronously, piece by piece.

import { transfer } from "comlink";
import { exportNs2, type ImportChoices, importFiles, purposeOf } from "../../../pkg/lab";
import type { Scenario } from "../../state/store";
import { type Chosen, nameOf } from "./chosen";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const REPORT_MS = 100;

function bytesOf(file: Blob, from: number, count: number) {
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
  purposesOf(files: Chosen[]) {
    return files.map(({ file }) =>
      purposeOf(file.name, file.size, (_, from, count) => bytesOf(file, from, count)),
    );
  },

  /** Reads files as one trace, telling `report` the share of them that has been read. */
  read(files: Chosen[], choices: ImportChoices, report: (share: number) => void) {
    const sizes = Float64Array.from(files, ({ file }) => file.size);
    const total = sizes.reduce((sum, size) => sum + size, 1);
    let [done, nextReport] = [0, 0];
    const piece = (index: number, from: number, count: number) => {
      const bytes = bytesOf(files[index]?.file ?? new Blob(), from, count);
      hastenCollection(bytes.length);
      done += bytes.length;
      if (performance.now() >= nextReport) {
        nextReport = performance.now() + REPORT_MS;
        // An archive is read twice.
        report((done / total) % 1);
      }
      return bytes;
    };
    const paths = files.map(({ path }) => path);
    const outcome = importFiles(nameOf(files), paths, sizes, piece, choices);
    return transfer(outcome, outcome.file ? [outcome.file.packed.buffer] : []);
  },

  exportNs2(scenario: Scenario): Blob {
    const pieces: Blob[] = [];
    exportNs2(scenario, (piece) => pieces.push(new Blob([piece])));
    return new Blob(pieces);
  },
};
