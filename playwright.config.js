import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tests/browser/support/browsers.js";

const port = Number(process.env.TEST_PORT ?? 4100);

export default defineConfig({
  testDir: "tests/browser",
  timeout: 60_000,
  expect: { timeout: 15_000 },
  fullyParallel: true,
  workers: Number(process.env.WORKERS ?? 1),
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: `http://localhost:${port}/`,
    viewport: { width: 1360, height: 900 },
    launchOptions: chromiumOptions(),
  },
  // Not Vite's preview, of which only one can run, and `scripts/serve` may be running.
  webServer: { command: `node tests/browser/support/serve.js ${port}`, port },
});
