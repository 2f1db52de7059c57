// What Hopcache saves beside scenario files: a web page, and a figure's JSON or SVG.

import { report } from "../../state/link/faults";
import { openScenarioFile } from "../../state/link/files";
import { readLink } from "../../state/link/read";
import { go } from "../../state/store";

const START_BYTES = 2048;
/** A page holds a scenario file, which has its own limit, and the site. */
const LARGEST = 300e6;

/** Opens the scene or the figure that such a file holds. False if the file is something else. */
export async function openSaved(file: File): Promise<boolean> {
  if (file.size > LARGEST) return false;
  const start = (await file.slice(0, START_BYTES).text()).trimStart();
  if (/^<(!doctype html|html)/i.test(start)) {
    // Parsing the whole page would have its styles refused by this one's security policy.
    const [, scene] =
      /<script type="application\/json" id="scene">(\{[^<]*)<\/script>\s*<\/body>/.exec(
        await file.text(),
      ) ?? [];
    if (!scene)
      throw new Error(`${file.name} is a web page that holds no scene; open a trace or a scenario`);
    await openScenarioFile(new File([scene], file.name));
    return true;
  }
  const link = await linkIn(file, start);
  if (link) {
    await readLink(link, { scene: undefined, referrer: "", files: [] }).then(go, (error) =>
      report(error, `${file.name} cannot be opened`),
    );
  }
  return link !== undefined;
}

async function linkIn(file: File, start: string): Promise<string | undefined> {
  if (/^\{\s*"version": \d+,\s*"hopcache":/.test(start)) {
    return /^\s*"link": "(#v=[^"]*)"/m.exec(await file.text())?.[1];
  }
  if (!/^(<\?xml[^>]*>\s*)?<svg/.test(start)) return undefined;
  const picture = new DOMParser().parseFromString(await file.text(), "image/svg+xml");
  return /#v=\S+/.exec(picture.querySelector("desc")?.textContent ?? "")?.[0];
}
