// The one worker script. Each worker is started for one of these services.

import { expose, proxy } from "comlink";
import initCore from "../pkg/core";
import initLab from "../pkg/lab";
import { service as figures } from "./pages/figures/service";
import { service as exporter } from "./panels/export/service";
import { service as importer } from "./panels/import/service";
import { service as playground } from "./state/run/service";
import type { Start } from "./wasm/spawn";

const services = { playground, figures, import: importer, export: exporter };

const start: Start = async (name, module) => {
  await (name === "playground" ? initCore : initLab)({ module_or_path: module });
  return proxy(services[name]);
};

expose(start);
