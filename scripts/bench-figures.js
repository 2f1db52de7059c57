// The measurements of scripts/bench-figures. Its arguments are the command, then starts of ids.

import { execFileSync } from "node:child_process";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { chromiumOptions } from "../tests/browser/support/browsers.js";

const [command, ...wanted] = process.argv.slice(2);
const ids = String(execFileSync(command, ["figures"]))
  .match(/^\S+/gm)
  .filter((id) => wanted.length === 0 || wanted.some((start) => id.startsWith(start)));

/** The counts of seeds to wait for. Five of 802.11 would take minutes. */
const seedsOf = (id) => (/^(young|routing|leaderboard)/.test(id) ? [1] : [1, 5]);

/** Notes when each count of seeds first shows. Two workers make machines comparable. */
function watchSeeds() {
  Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });
  window.shownAt = [];
  new MutationObserver(() => {
    const seeds = Number(document.querySelector(".figure-progress")?.dataset.seeds ?? 0);
    while (window.shownAt.length < seeds) window.shownAt.push(performance.now());
  }).observe(document, { subtree: true, attributeFilter: ["data-seeds"] });
}

/** From the click in the list, in a page that remembers no runs. */
async function measure(browser, site, id) {
  const page = await browser.newPage();
  await page.addInitScript(watchSeeds);
  await page.goto(`${site}#v=1&view=figures&preset=lim`);
  const start = await page
    .locator(`:is(.tiles, .features) a[href$="figure=${id}"]`)
    .evaluate((link) => {
      link.click();
      return performance.now();
    });
  const seeds = seedsOf(id);
  const isShown = (count) => window.shownAt.length >= count;
  await page.waitForFunction(isShown, seeds.at(-1), { polling: 250, timeout: 600_000 });
  const shownAt = await page.evaluate(() => window.shownAt);
  await page.close();
  return seeds.map((count) => (shownAt[count - 1] - start) / 1000);
}

const server = await preview({ preview: { port: 0, host: "localhost" }, logLevel: "silent" });
const browser = await chromium.launch(chromiumOptions());
try {
  console.log(`${"figure".padEnd(16)}${"first curve".padStart(12)}${"five seeds".padStart(12)}`);
  for (const id of ids) {
    const times = await measure(browser, server.resolvedUrls.local[0], id);
    const cells = times.map((time) => `${time.toFixed(1).padStart(10)} s`);
    console.log(id.padEnd(16) + cells.join(""));
  }
} finally {
  await browser.close();
  await server.close();
}
