// Stands in for host.ts in the builds that can fetch nothing: the single file and sandboxed frames.

import gzipped from "../../pkg/lab_bg.wasm?gzip";

/** Gzip ends with a checksum of the content, and its length. */
export const build = gzipped.slice(-16);

let compiled: Promise<WebAssembly.Module> | undefined;

/** The larger module serves as both. */
export function compile(): Promise<WebAssembly.Module> {
  compiled ??= unzip(gzipped).then((bytes) => WebAssembly.compile(bytes));
  return compiled;
}

function unzip(base64: string): Promise<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}
