import { decode } from "./decode.js";
import { initSync } from "./lab.js";
import base64 from "./lab-wasm.js";

initSync({ module: decode(base64) });

export { catalogue, Simulation } from "./lab.js";
