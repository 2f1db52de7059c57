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
  // A reload can overtake the address bar or the browser's store on a busy machine. The list names such tests as flaky.
  retries: process.env.CI ? 2 : 0,
  reporter: "list",
  use: {
    baseURL: `http://localhost:${port}/`,
    viewport: { width: 1360, height: 900 },
    launchOptions: chromiumOptions(),
  },
  // Not Vite's preview, of which only one can run, and `scripts/serve` may be running.
  webServer: { command: `node tests/browser/support/serve.js ${port}`, port },
});
