// The one worker script. Each worker is started for one of these services.

import { expose, proxy } from "comlink";
import initCore, { LiveRun } from "../pkg/core";
import initLab, { LiveRun as FullLiveRun } from "../pkg/lab";
import { service as figures } from "./pages/figures/service";
import { service as exporter } from "./panels/export/service";
import { service as importer } from "./panels/import/service";
import { serviceOn } from "./state/run/service";
import type { Start } from "./wasm/spawn";

const services = {
  playground: serviceOn(LiveRun),
  "full-playground": serviceOn(FullLiveRun),
  figures,
  import: importer,
  export: exporter,
};

const start: Start = async (name, module) => {
  await (name === "playground" ? initCore : initLab)({ module_or_path: module });
  return proxy(services[name]);
};

expose(start);
