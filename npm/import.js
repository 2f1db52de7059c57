import "./index.js";
import { importFiles } from "./lab.js";

const TEXTS = ["timeUnit", "positionUnit", "dateOrder", "scanLength", "from", "to"];

export function readTrace(files, options = {}) {
  const sources = [files].flat().map(sourceOf);
  const { kind, columns = {}, name = sources[0]?.name ?? "", ...texts } = options;
  const unknown = Object.keys(texts).find((key) => !TEXTS.includes(key));
  if (unknown) {
    throw new Error(`"${unknown}" is no option; use name, kind, columns, ${TEXTS.join(", ")}`);
  }
  const { file, error, culprit } = importFiles(
    name,
    sources.map((source) => source.name),
    Float64Array.from(sources, (source) => source.size),
    (index, from, count) => sources[index].read(from, count),
    {
      kind,
      columns: Object.entries(columns).map(([role, column]) => [role, String(column)]),
      ...Object.fromEntries(TEXTS.map((key) => [key, String(texts[key] ?? "")])),
    },
  );
  if (!file) throw new Error(`${culprit ?? name}: ${error}`);
  return { name, kind: file.kind, packed: file.packed, summary: file.summary };
}

function sourceOf(file) {
  const { name, data, size, read } = file ?? {};
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  if (typeof name === "string" && bytes instanceof Uint8Array) {
    return { name, size: bytes.length, read: (from, count) => bytes.subarray(from, from + count) };
  }
  if (typeof name === "string" && size >= 0 && typeof read === "function") return file;
  throw new Error("a file is { name, data } with text or a Uint8Array, or { name, size, read }");
}
