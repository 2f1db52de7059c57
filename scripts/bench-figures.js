// The measurements of scripts/bench-figures. Its arguments are the command, then starts of ids.

import { execFileSync } from "node:child_process";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { chromiumOptions } from "../tests/browser/support/browsers.js";

const [command, ...wanted] = process.argv.slice(2);
const ids = String(execFileSync(command, ["figures"]))
  .match(/^\S+/gm)
  .filter((id) => wanted.length === 0 || wanted.some((start) => id.startsWith(start)));

/** Seconds until the first whole curve and until five seeds. 802.11 has no target for those. */
const targetsOf = (id) => (id.startsWith("young") ? [15] : [3, 15]);

/** Notes when each count of seeds first shows. The targets are for two cores, so two workers. */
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
  const seeds = [1, 5].slice(0, targetsOf(id).length);
  const isShown = (count) => window.shownAt.length >= count;
  await page.waitForFunction(isShown, seeds.at(-1), { polling: 250, timeout: 600_000 });
  const shownAt = await page.evaluate(() => window.shownAt);
  await page.close();
  return seeds.map((count) => (shownAt[count - 1] - start) / 1000);
}

const server = await preview({ preview: { port: 0, host: "localhost" }, logLevel: "silent" });
const browser = await chromium.launch(chromiumOptions());
try {
  console.log(`${"figure".padEnd(16)}${"first curve".padStart(12)}${"five seeds".padStart(24)}`);
  for (const id of ids) {
    const cells = (await measure(browser, server.resolvedUrls.local[0], id)).map((time, index) => {
      const target = targetsOf(id)[index];
      return `${time.toFixed(1).padStart(10)} s${time > target ? ` over ${target}` : ""}`.padEnd(
        24,
      );
    });
    console.log((id.padEnd(16) + cells.join("")).trimEnd());
  }
} finally {
  await browser.close();
  await server.close();
}
