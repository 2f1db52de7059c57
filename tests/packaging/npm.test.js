import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { chromiumOptions } from "../browser/support/browsers.js";
import { inspectCommand, runCommand } from "../browser/support/command.js";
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

write(
  "records.ts",
  `import { type NodeRecord, type RequestRecord, Simulation } from "hopcache";
   export const requests: RequestRecord[] = new Simulation("chan").takeRecords();
   export const nodes: NodeRecord[] = new Simulation("chan").nodeRecords();`,
);

test("the tarball's records add up to its metrics", () => {
  const script = `import { Simulation } from "hopcache";
    const simulation = new Simulation({ preset: "lim", warmup: 1000, duration: 4000 });
    simulation.startRecording();
    simulation.runUntil(2500);
    const early = simulation.takeRecords();
    const metrics = simulation.run();
    const rows = [...early, ...simulation.takeRecords()];
    console.log(JSON.stringify({ metrics, rows, nodes: simulation.nodeRecords() }));`;
  const { metrics, rows, nodes } = JSON.parse(
    run(project, "node", "--input-type=module", "--eval", script),
  );
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const served = rows.filter(({ hops }) => hops !== null);
  assert.ok(served.length > 0 && served.length < rows.length);
  assert.deepEqual([rows.length, served.length], [metrics.requests, metrics.served]);
  assert.equal(sum(served.map(({ hops }) => hops)) / served.length, metrics.hops);
  assert.equal(sum(nodes.map(({ requests }) => requests)), metrics.requests);
  const spent = sum(nodes.flatMap(({ energy_uj }) => Object.values(energy_uj)));
  assert.ok(Math.abs(spent / metrics.requests / metrics.energy_uj - 1) < 1e-9);
});

write(
  "traces.ts",
  `import { Simulation } from "hopcache";
   import { readTrace } from "hopcache/import";
   const trace = readTrace({ name: "a", data: "0 1 2" }, { columns: { item: 2 } });
   export const nodes: number = trace.summary.kind === "contacts" ? trace.summary.nodes : 0;
   new Simulation({ preset: "lim", "workload.file": trace });`,
);

const INPUTS = join(ROOT, "crate/lab/tests/import/inputs");

/** What `expression` gives in Node, where `open` reads one of the inputs piece by piece. */
function withTraces(expression) {
  const script = `import { readFileSync } from "node:fs";
    import { Simulation } from "hopcache";
    import { readTrace } from "hopcache/import";
    const open = (name, options) => {
      const data = readFileSync(${JSON.stringify(INPUTS)} + "/" + name);
      return readTrace({ name, size: data.length, read: (from) => data.subarray(from, from + 99) }, options);
    };
    const fault = (act) => { try { act(); } catch (error) { return error.message; } };
    console.log(JSON.stringify(${expression}));`;
  return JSON.parse(run(project, "node", "--input-type=module", "--eval", script));
}

test("the tarball reads every format as the command does", () => {
  const names = readdirSync(INPUTS).filter((name) => !/^(toml|uptime)/.test(name));
  assert.deepEqual(
    withTraces(`${JSON.stringify(names)}.map((name) => open(name).summary)`),
    names.map((name) => inspectCommand(join(INPUTS, name))),
  );
});

test("the tarball runs on contacts and a log as the command does, and explains faults", () => {
  const scenario = `{ preset: "lim", mobility: { file: open("contacts-a.txt") }, "sources.node": 2,
    "workload.file": open("ratings-a.csv", { timeUnit: "s" }) }`;
  const files = [`mobility.file=${INPUTS}/contacts-a.txt`, `workload.file=${INPUTS}/ratings-a.csv`];
  const sets = [...files, "sources.node=2"].flatMap((it) => ["--set", it]);
  const { requests, energy_uj } = withTraces(`new Simulation(${scenario}).run()`);
  // Four of the 14 rows are those of client 2, which is the source.
  assert.deepEqual([requests, energy_uj], [10, runCommand("lim", ...sets).energy_uj]);
  const [unit, key] = withTraces(`[fault(() => open("uptime-microseconds-a.csv")),
    fault(() => new Simulation({ preset: "lim", "workload.file": open("gpx-a.gpx") }))]`);
  assert.match(unit, /^uptime-microseconds-a.csv: line 2: .*set the time unit/);
  assert.match(key, /give it as mobility.file/);
});

test("the tarball's types pass a strict check", () => {
  const options = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2022"];
  assert.equal(
    run(
      project,
      join(ROOT, "node_modules/.bin/tsc"),
      ...options,
      "main.ts",
      "records.ts",
      "traces.ts",
    ),
    "",
  );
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
