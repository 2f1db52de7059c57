// Saving a place as a scenario file or a web page.

import { asWritten } from "../../state/link/link";
import type { Place } from "../../state/store";
import { download } from "../../ui/download";
import { loadLab } from "../../wasm/modules";

const nameOf = ({ scenario, params }: Place) => `hopcache-${params.figure ?? scenario.preset}`;

async function scenarioFile(place: Place, syntax: "toml" | "json"): Promise<string> {
  const { listFigures, writeScenarioFile } = await loadLab();
  // A paper's figure brings its own preset. A link leaves that out, but a file must name one.
  const figure = listFigures().find(({ id }) => id === place.params.figure?.toLowerCase());
  const scenario = { ...place.scenario, preset: figure?.preset ?? place.scenario.preset };
  return writeScenarioFile(asWritten({ ...place, scenario }), syntax);
}

export async function saveScenario(place: Place, syntax: "toml" | "json") {
  const text = await scenarioFile(place, syntax);
  download(`${nameOf(place)}.${syntax}`, text, `application/${syntax}`);
}

/** Whether this is the single-file page, which has no other files beside it. */
export const isSingleFile = () => document.querySelector("script#whole-site") !== null;

/** Saves the single-file page with a place inside it. */
export async function saveWebPage(place: Place) {
  const page = await singleFilePage();
  const json = await scenarioFile(place, "json");
  const scene = Object.assign(page.createElement("script"), {
    type: "application/json",
    id: "scene",
    // Otherwise a file's name could end the element.
    textContent: json.replaceAll("<", "\\u003c"),
  });
  const loading = Object.assign(page.createElement("p"), {
    id: "loading",
    className: "notice muted",
  });
  loading.append("Loading Hopcache…");
  page.body.replaceChildren(loading, scene);
  download(
    `${nameOf(place)}.html`,
    `<!doctype html>\n${page.documentElement.outerHTML}`,
    "text/html",
  );
}

async function singleFilePage(): Promise<Document> {
  if (isSingleFile()) return document.cloneNode(true) as Document;
  const response = await fetch("hopcache.html");
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page.querySelector("script#whole-site")) {
    throw new Error("this site has no hopcache.html; copy all of dist/ to the server");
  }
  return page;
}
