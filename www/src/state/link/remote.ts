// Scenario files that a link points to with `open=ADDRESS`.

import { RELAYED } from "../embed/messages";
import { framed, listenToHost, tellHost } from "../embed/parent";
import { LinkFault } from "./faults";
import { fetchScenario } from "./fetch";
import { readScenario } from "./files";
import type { Opened } from "./opened";

/** A link must not make the page call on a stranger, so other sites wait for the user's consent. */
const trusted = new Set([new URL(location.href).origin]);

const fetched = new Map<string, Opened>();

/** Safari 16 lacks `URL.canParse`. */
function parsed(address: string): URL | undefined {
  try {
    return new URL(address, location.href);
  } catch {
    return undefined;
  }
}

export async function openAddress(address: string, referrer: string): Promise<Opened> {
  if (referrer) trusted.add(new URL(referrer).origin);
  const url = parsed(address);
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new LinkFault(`open: “${address}” is not on the web; open the file itself instead`);
  }
  const known = fetched.get(url.href);
  if (known) return known;
  const bytes = await (framed && self.name === RELAYED ? askHost() : fetchIfTrusted(url));
  const opened = await readScenario(url.pathname.replace(/.*\//, ""), bytes, url.href);
  fetched.set(url.href, opened);
  return opened;
}

function fetchIfTrusted(url: URL): Promise<Uint8Array> {
  if (trusted.has(url.origin)) return fetchScenario(url);
  const run = () => {
    trusted.add(url.origin);
    // Has the page read its address again.
    dispatchEvent(new PopStateEvent("popstate"));
  };
  throw new LinkFault(`Its scenario is at ${url.href}, and that site will see the request`, {
    title: "This link needs a file from another site",
    actions: [{ label: `Fetch it from ${url.host}`, run }],
  });
}

function askHost(): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    listenToHost((command) => {
      if (command.type !== "file") return;
      if (command.bytes) resolve(command.bytes);
      else reject(new Error(command.error));
    });
    tellHost({ type: "file" });
  });
}
