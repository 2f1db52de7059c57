import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "@playwright/test";
import { test as base } from "./playground.js";

const DIST = fileURLToPath(new URL("../../../dist", import.meta.url));

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** A scenario that is over in a moment. */
export const TINY =
  "v=1&duration=3000&warmup=500&nodes=30&area.width=1200&area.height=1200&workload.interval=60&preset=lim";

/** The content security policy that docs/embedding.md gives. */
export const STRICT =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; connect-src 'self'; " +
  "style-src 'self'; font-src 'self'; img-src 'self'";

/** Plain static servers on loopback, which send no CORS headers. */
export class Hosts {
  servers = [];
  /** 0 for any that is free. */
  port = 0;

  /** Serves dist/ under a sub-path and gives its address. */
  async site({
    root = DIST,
    headers,
    wasmType = TYPES[".wasm"],
    files = {},
    folder = "/tools/hopcache/",
  } = {}) {
    const read = (path) => {
      const name = path.slice(folder.length);
      const file = join(root, name);
      const found = path.startsWith(folder) && existsSync(file) && statSync(file).isFile();
      return files[name] ?? (found ? readFileSync(file) : undefined);
    };
    return `http://localhost:${await this.serve(read, headers, { ".wasm": wasmType })}${folder}`;
  }

  /** Serves a course page, on another site than Hopcache's, and gives its address. */
  async course(body, { headers, files = {} } = {}) {
    const page = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title>${body}`;
    const read = (path) => ({ "index.html": page, ...files })[path.replace("/week1/", "")];
    return `http://127.0.0.1:${await this.serve(read, headers)}/week1/`;
  }

  async serve(read, headers, types) {
    const server = createServer((request, response) => {
      const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
      const body = read(path);
      const type = { ...TYPES, ...types }[extname(path)] ?? "application/octet-stream";
      response.writeHead(body === undefined ? 404 : 200, { "content-type": type, ...headers });
      response.end(body);
    });
    this.servers.push(server);
    await new Promise((resolve) => server.listen(this.port, "127.0.0.1", resolve));
    return server.address().port;
  }

  close() {
    for (const server of this.servers) server.close().closeAllConnections();
  }
}

/** A test with `hosts` beside its `playground`. It fails if the browser calls on anything else. */
export const test = base.extend({
  hosts: async ({ context, baseURL }, use) => {
    const hosts = new Hosts();
    const requested = [];
    context.on("request", (request) => requested.push(new URL(request.url())));
    await use(hosts);
    const own = [new URL(baseURL).port, ...hosts.servers.map((it) => String(it.address().port))];
    hosts.close();
    const foreign = requested.filter(
      (url) => /^https?:/.test(url.protocol) && !own.includes(url.port),
    );
    expect(foreign).toEqual([]);
  },
});

/** Waits until a page or a frame shows a measured throughput, and gives its text. */
export async function throughputIn(scope) {
  const score = scope.getByRole("region", { name: "Requests served" }).locator("dd").first();
  await expect(score).toHaveText(/\d/);
  // The last run's numbers stay until the next one has arrived.
  await expect(scope.locator("#seeking")).toHaveCount(0);
  return score.textContent();
}
