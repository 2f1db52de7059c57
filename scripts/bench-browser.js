// The measurements of scripts/bench-browser. Its arguments are the native command, then parts.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { chromiumOptions } from "../tests/browser/support/browsers.js";

const [command, ...wanted] = process.argv.slice(2);
const REPEATS = 5;
const WATCH_SECONDS = 10;
/** A browser that has just started keeps both cores busy with its own work. */
const SETTLING_SECONDS = 3;
/** Lim's density of nodes and sources, over a larger area. */
function large(nodes) {
  const side = Math.round(3000 * Math.sqrt(nodes / 200));
  const sources = Math.floor(Math.sqrt(nodes / 200)) ** 2;
  return `#v=1&nodes=${nodes}&area.width=${side}&area.height=${side}&sources.count=${sources}&warmup=2000&duration=202000&preset=lim`;
}

const server = await preview({ preview: { port: 0, host: "localhost" }, logLevel: "silent" });
const site = server.resolvedUrls.local[0];
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const report = (what, value) => console.log(`${what.padEnd(48)}${value.padStart(26)}`);

async function inFreshBrowser(measure) {
  const browser = await chromium.launch(chromiumOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.waitForTimeout(SETTLING_SECONDS * 1000);
    return await measure(page, browser);
  } finally {
    await browser.close();
  }
}

/** Milliseconds from navigation until the warm-up has passed and the first result shows. */
async function untilRunning(page) {
  const shown = () =>
    /\d/.test(document.querySelector(".score dd")?.textContent ?? "") && performance.now();
  return (await page.waitForFunction(shown, null, { timeout: 120_000 })).jsonValue();
}

async function firstVisit(page) {
  const paths = new Set();
  page.context().on("request", (request) => paths.add(new URL(request.url()).pathname));
  await page.goto(site, { waitUntil: "commit" });
  const milliseconds = await untilRunning(page);
  const sizeOf = (path) =>
    gzipSync(readFileSync(`dist${path === "/" ? "/index.html" : path}`)).length;
  return { milliseconds, bytes: [...paths].reduce((sum, path) => sum + sizeOf(path), 0) };
}

/** Counts the animation frames in which the worker had something new to show. */
function countFrames() {
  window.seen = { frames: 0, longestTask: 0 };
  let fresh = false;
  window.Worker = class extends Worker {
    constructor(...options) {
      super(...options);
      this.addEventListener("message", ({ data }) => {
        data.value?.addEventListener?.("message", () => {
          fresh = true;
        });
      });
    }
  };
  requestAnimationFrame(function tick() {
    if (fresh) window.seen.frames++;
    fresh = false;
    requestAnimationFrame(tick);
  });
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) {
      window.seen.longestTask = Math.max(window.seen.longestTask, duration);
    }
  }).observe({ type: "longtask" });
}

async function largeNetwork(nodes, page, browser) {
  await page.addInitScript(countFrames);
  await page.goto(site + large(nodes));
  const accept = page.getByRole("button", { name: "Run it" });
  await accept
    .or(page.locator(".score dd", { hasText: /\d/ }))
    .first()
    .waitFor({ timeout: 120_000 });
  if (await accept.isVisible()) await accept.click();
  await untilRunning(page);
  await page.evaluate(() => Object.assign(window.seen, { frames: 0, longestTask: 0 }));
  await page.waitForTimeout(WATCH_SECONDS * 1000);
  const seen = await page.evaluate(() => window.seen);
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const resident = ({ id }) => Number(execFileSync("ps", ["-o", "rss=", "-p", String(id)])) / 1024;
  const tabs = processInfo.filter(({ type }) => type === "renderer");
  return { ...seen, megabytes: Math.max(...tabs.map(resident)) };
}

/** The longest wait, in milliseconds, for twenty earlier times of a run that has reached its end. */
async function goingBack(preset, page) {
  await page.goto(`${site}#v=1&preset=${preset}`);
  await untilRunning(page);
  const seek = async (share) => {
    const slider = document.querySelector('input[type="range"][aria-label="Time"]');
    const clock = () => Number(document.querySelector(".clock").textContent.replace(/\D/g, ""));
    slider.value = String(share * Number(slider.max));
    const start = performance.now();
    for (const kind of ["input", "change"])
      slider.dispatchEvent(new Event(kind, { bubbles: true }));
    const wanted = () => Number(new URLSearchParams(location.hash).get("t"));
    do await new Promise(requestAnimationFrame);
    while (Math.abs(clock() - wanted()) > 1);
    return performance.now() - start;
  };
  await page.evaluate(seek, 1);
  let longest = 0;
  for (let step = 20; step > 0; step--) {
    await page.waitForTimeout(200);
    longest = Math.max(longest, await page.evaluate(seek, step / 20 - 0.013));
  }
  return longest;
}

/** A page that can import the modules, and does nothing else. */
async function openEmpty(page) {
  await page.route("**/pkg/*", (route) =>
    route.fulfill({ path: `www${new URL(route.request().url()).pathname}` }),
  );
  await page.route(site, (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto(site);
}

/** The best of several runs each way, taken in turns. Native times include starting the command. */
async function againstNative(page) {
  await openEmpty(page);
  const inBrowser = async (preset) => {
    const lab = await import("/pkg/lab.js");
    await lab.default({ module_or_path: "/pkg/lab_bg.wasm" });
    const start = performance.now();
    const simulation = new lab.Simulation(preset);
    simulation.run();
    simulation.free();
    return performance.now() - start;
  };
  for (const preset of ["lim", "chan", "leu", "young"]) {
    let [wasm, native] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    for (let round = 0; round < REPEATS; round++) {
      wasm = Math.min(wasm, await page.evaluate(inBrowser, preset));
      const start = performance.now();
      execFileSync(command, ["run", preset, "--jobs", "1", "--format", "csv"]);
      native = Math.min(native, performance.now() - start);
    }
    const times = `${wasm.toFixed(0)} / ${native.toFixed(0)} ms = ${(wasm / native).toFixed(2)}`;
    report(`${preset}: wasm over native`, times);
  }
}

/** Requests a second of the scripted Simple Search in Lim's world, the best of several runs. */
async function scripted(page) {
  await openEmpty(page);
  const inBrowser = async (source) => {
    const lab = await import("/pkg/lab.js");
    await lab.default({ module_or_path: "/pkg/lab_bg.wasm" });
    const scenario = {
      preset: "lim",
      protocol: "script",
      policy: "tds-d",
      warmup: 0,
      duration: 1e5,
    };
    const start = performance.now();
    const { requests } = new lab.Simulation({ ...scenario, "script.source": source }).run();
    return (1000 * requests) / (performance.now() - start);
  };
  const source = readFileSync("examples/scripts/simple-search.rhai", "utf8");
  let best = 0;
  for (let round = 0; round < REPEATS; round++) {
    best = Math.max(best, await page.evaluate(inBrowser, source));
  }
  report("a scripted Simple Search: requests a second", best.toFixed(0));
}

const PARTS = {
  async visit() {
    const visits = [];
    for (let round = 0; round < REPEATS; round++) visits.push(await inFreshBrowser(firstVisit));
    const start = median(visits.map(({ milliseconds }) => milliseconds));
    report("first visit: gzipped", `${(visits[0].bytes / 1000).toFixed(0)} KB`);
    report("first visit: until the first result (median)", `${start.toFixed(0)} ms`);
  },
  async large() {
    for (const nodes of [10_000, 100_000]) {
      const seen = await inFreshBrowser((page, browser) => largeNetwork(nodes, page, browser));
      const task = seen.longestTask ? `${seen.longestTask.toFixed(0)} ms` : "under 50 ms";
      report(`${nodes} nodes: new frames a second`, (seen.frames / WATCH_SECONDS).toFixed(0));
      report(`${nodes} nodes: longest main-thread task`, task);
      report(`${nodes} nodes: the tab's resident memory`, `${seen.megabytes.toFixed(0)} MB`);
    }
  },
  async back() {
    for (const preset of ["lim", "choudhary", "chan", "leu", "young"]) {
      const longest = await inFreshBrowser((page) => goingBack(preset, page));
      report(`${preset}: going back, at worst`, `${longest.toFixed(0)} ms`);
    }
  },
  native: () => inFreshBrowser(againstNative),
  script: () => inFreshBrowser(scripted),
};

try {
  for (const part of wanted.length > 0 ? wanted : Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, part))
      throw new Error(`the parts are ${Object.keys(PARTS).join(", ")}`);
    await PARTS[part]();
  }
} finally {
  await server.close();
}
