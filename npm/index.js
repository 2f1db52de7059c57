// The WebAssembly travels as text, so that pages, workers, Node and bundlers all load it alike.

import { initSync } from "./core.js";
import base64 from "./wasm.js";

const text = atob(base64);
const module = new Uint8Array(text.length);
for (let index = 0; index < text.length; index++) module[index] = text.charCodeAt(index);
initSync({ module });

export { catalogue, Simulation } from "./core.js";
