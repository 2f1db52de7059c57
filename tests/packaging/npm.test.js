import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { chromiumOptions } from "../browser/support/browsers.js";
import { runCommand } from "../browser/support/command.js";
import { outside, ROOT, run } from "./support.js";

const SCENARIO = '{ preset: "chan", duration: 2000, cache: { size: "2%" } }';
const expected = runCommand("chan", "--set", "duration=2000", "--set", "cache.size=2%").energy_uj;

const project = outside();
const write = (name, text) => writeFileSync(join(project, name), text);
const tarball = run(ROOT, "scripts/pack", "--built").trim().split("\n").at(-1);
write("package.json", '{ "private": true, "type": "module" }');
run(project, "npm", "install", "--offline", "--no-audit", tarball);

write(
  "main.ts",
  `import { type Metrics, Simulation } from "hopcache";
   const metrics: Metrics = new Simulation(${SCENARIO}).run();
   // @ts-expect-error A count is no text, which shows that the types are more than \`any\`.
   export const wrong: string = metrics.served;
   document.title = String(metrics.energy_uj);`,
);

test("the tarball runs a simulation in Node", () => {
  const script = `import { Simulation } from "hopcache"; console.log(new Simulation(${SCENARIO}).run().energy_uj)`;
  assert.equal(Number(run(project, "node", "--input-type=module", "--eval", script)), expected);
});

test("the tarball's types pass a strict check", () => {
  const options = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  assert.equal(run(project, join(ROOT, "node_modules/.bin/tsc"), ...options, "main.ts"), "");
});

test("the tarball runs a simulation in a Vite project that has no configuration", async (t) => {
  write("index.html", '<!doctype html><script type="module" src="main.ts"></script>');
  await build({ root: project, logLevel: "error" });
  const server = await preview({ root: project, logLevel: "error", preview: { port: 0 } });
  t.after(() => server.close());
  const browser = await chromium.launch(chromiumOptions());
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  assert.equal(Number(await page.title()), expected);
});
