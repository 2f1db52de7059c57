// The measurements of scripts/bench-import. Its argument is the native command.

import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { chromiumOptions } from "../tests/browser/support/browsers.js";
import { logLines } from "../tests/browser/support/logs.js";
import { TRACES } from "../tests/browser/support/traces.js";

const REPEATS = 3;
const BATCH = 100_000;

const folder = mkdtempSync(join(tmpdir(), "hopcache-"));
const server = await preview({ preview: { port: 0, host: "localhost" }, logLevel: "silent" });

function writeLog(name, lines, encode = (text) => text, rows = logLines) {
  const path = join(folder, name);
  for (let line = 0; line < lines; line += BATCH)
    appendFileSync(path, encode(rows(line, line + BATCH)));
  return path;
}

/** The tab's CPU seconds and the most megabytes that it has held, workers included. Linux only. */
async function usage(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const tabs = processInfo.filter(({ type }) => type === "renderer");
  const peak = ({ id }) =>
    readFileSync(`/proc/${id}/status`, "utf8").match(/VmHWM:\s*(\d+)/)[1] / 1024;
  return {
    cpu: tabs.reduce((sum, tab) => sum + tab.cpuTime, 0),
    peak: Math.max(...tabs.map(peak)),
  };
}

/** From choosing the file until the page says that it is in use. */
async function importOnce(path) {
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage();
    await page.goto(`${server.resolvedUrls.local[0]}#v=1&warmup=0&t=0&preset=lim`);
    await page.locator("hop-network canvas").first().waitFor();
    const [before, start] = [await usage(browser), performance.now()];
    await page.locator("hop-import input").setInputFiles(path);
    const done = () => document.querySelector(".notices").textContent.includes(" from ");
    await page.waitForFunction(done, null, { timeout: 300_000, polling: 20 });
    const seconds = (performance.now() - start) / 1000;
    const { cpu, peak } = await usage(browser);
    return { seconds, cpu: cpu - before.cpu, before: before.peak, peak };
  } finally {
    await browser.close();
  }
}

async function measure(what, path) {
  const runs = [];
  for (let round = 0; round < REPEATS; round++) runs.push(await importOnce(path));
  const { seconds, cpu, before, peak } = runs.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1];
  const size = (statSync(path).size / 1e6).toFixed(0);
  console.log(
    `${what} (${size} MB): ${seconds.toFixed(2)} s (${cpu.toFixed(2)} of CPU), tab ${before.toFixed(0)} -> ${peak.toFixed(0)} MB`,
  );
  return seconds;
}

try {
  const small = await measure("100,000 lines", writeLog("small.log", BATCH));
  const large = await measure("1,000,000 lines", writeLog("large.log", 10 * BATCH));
  await measure("1,000,000 lines, gzipped", writeLog("large.log.gz", 10 * BATCH, gzipSync));
  for (const [name, rows] of Object.entries(TRACES)) {
    await measure(`1,000,000 rows of ${name}`, writeLog(name, 10 * BATCH, undefined, rows));
  }
  console.log(`ten times the lines took ${(large / small).toFixed(1)} times as long`);

  const bomb = join(folder, "bomb.gz");
  writeFileSync(bomb, Buffer.concat(Array(1000).fill(gzipSync(logLines(0, 1).repeat(50_000)))));
  const start = performance.now();
  const { stderr } = spawnSync(process.argv[2], ["inspect", bomb]);
  console.log(`gzip bomb, after ${(performance.now() - start).toFixed(0)} ms: ${stderr}`);
} finally {
  await server.close();
  rmSync(folder, { recursive: true });
}
