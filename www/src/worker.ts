// The one worker script. Each worker is started for one of these services.

import { expose, proxy } from "comlink";
import initCore from "../pkg/core";
import initLab from "../pkg/lab";
import { service as figures } from "./pages/figures/service";
import { service as importer } from "./panels/import/service";
import { service as playground } from "./state/run/service";

const services = { playground, figures, import: importer };

export type Services = typeof services;

async function start(name: keyof Services, module: WebAssembly.Module) {
  await (name === "playground" ? initCore : initLab)({ module_or_path: module });
  return proxy(services[name]);
}

export type Start = typeof start;

expose(start);
