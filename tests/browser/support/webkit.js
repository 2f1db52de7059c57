// Debian's WebKit through its WebDriver. Playwright drives only a build of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import { findBrowser } from "./browsers.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Calls `use` with a way to open an address and one to run a script there. */
export async function withWebKit(use) {
  const port = await freePort();
  const command = ["-a", findBrowser("WEBKIT_DRIVER", ["WebKitWebDriver"]), `--port=${port}`];
  const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("xvfb-run", command, { env, stdio: "ignore", detached: true });
  const send = async (path, body) => {
    const request = body && { method: "POST", body: JSON.stringify(body) };
    const { value } = await (await fetch(`http://127.0.0.1:${port}/${path}`, request)).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  try {
    await expect(() => send("status")).toPass();
    const { sessionId } = await send("session", { capabilities: {} });
    await use({
      open: (url) => send(`session/${sessionId}/url`, { url }),
      run: (script) => send(`session/${sessionId}/execute/sync`, { script, args: [] }),
    });
  } finally {
    process.kill(-driver.pid);
  }
}
