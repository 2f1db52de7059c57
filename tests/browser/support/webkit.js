// Debian's WebKit through its WebDriver. Playwright drives only a build of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import { findBrowser } from "./browsers.js";

/** Brings an element into view, and gives its middle. */
const CENTRE = `arguments[0].scrollIntoView({ block: "center" });
  const { x, y, width, height } = arguments[0].getBoundingClientRect();
  return [x + width / 2, y + height / 2].map(Math.round);`;

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Calls `use` with the ways to handle a page. `run` takes an expression, and `path` an XPath. */
export async function withWebKit(use) {
  const port = await freePort();
  const command = ["-a", findBrowser("WEBKIT_DRIVER", ["WebKitWebDriver"]), `--port=${port}`];
  const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("xvfb-run", ["-s", "-screen 0 1400x1000x24", ...command], {
    env,
    stdio: "ignore",
    detached: true,
  });
  const send = async (path, body) => {
    const request = body && { method: "POST", body: JSON.stringify(body) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, request)).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await expect(() => send("status")).toPass();
    const { sessionId } = await send("session", { capabilities: {} });
    const ask = (path, body = {}) => send(`session/${sessionId}/${path}`, body);
    const find = (path) => ask("element", { using: "xpath", value: path });
    // The driver's own click refuses the parts of an SVG.
    const click = async (path) => {
      const [x, y] = await ask("execute/sync", { script: CENTRE, args: [await find(path)] });
      const presses = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
      const actions = [{ type: "pointerMove", x, y }, ...presses];
      await ask("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    };
    await ask("timeouts", { implicit: 15_000 });
    await ask("window/rect", { width: 1360, height: 900 });
    await use({
      open: (url) => ask("url", { url }),
      run: (script) => ask("execute/sync", { script: `return ${script}`, args: [] }),
      click,
      type: async (path, text) =>
        ask(`element/${Object.values(await find(path))[0]}/value`, { text }),
      reload: () => ask("refresh"),
    });
  } finally {
    process.kill(-driver.pid);
  }
}
