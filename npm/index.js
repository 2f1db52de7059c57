import { initSync } from "./core.js";
import base64 from "./core-wasm.js";
import { decode } from "./decode.js";

initSync({ module: decode(base64) });

export { catalogue, Simulation } from "./core.js";
