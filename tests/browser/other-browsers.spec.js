import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findBrowser } from "./support/browsers.js";
import { linkTo, SHORT, test } from "./support/playground.js";
import { withWebKit } from "./support/webkit.js";

test("Firefox shows a link's numbers as Chromium does, and plays on", async ({
  baseURL,
  page,
  playground,
}) => {
  const settings = { ...SHORT, policy: "tds-t", seed: 7, t: 25000 };
  await playground.open(settings);
  await expect(playground.scores().first()).toHaveText(/\d/);
  const expected = await page.locator("hop-scores dd, hop-details td").allTextContents();

  // Playwright drives only its own build of Firefox; Puppeteer drives the one that people have.
  const executablePath = findBrowser("FIREFOX", ["firefox-esr", "firefox"]);
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath });
  try {
    const tab = await firefox.newPage();
    const errors = [];
    tab.on("pageerror", (error) => errors.push(error.message));
    const texts = (selector) => tab.$$eval(selector, (all) => all.map((it) => it.textContent));
    await tab.goto(new URL(linkTo(settings), baseURL).href);
    await expect.poll(() => texts("hop-scores dd, hop-details td")).toEqual(expected);
    await tab.click("[aria-label=Play]");
    await expect.poll(() => texts(".clock")).not.toEqual(["25,000 s"]);
    expect(errors).toEqual([]);
  } finally {
    await firefox.close();
  }
});

test("WebKit shows the numbers that Chromium does, from both modules, and plays on", async ({
  baseURL,
  page,
  playground,
}) => {
  test.skip(process.platform !== "linux", "WebKit's driver exists on Linux only");
  const numbers = "hop-scores dd, hop-details td";
  await withWebKit(async ({ open, run }) => {
    const texts = (selector) =>
      run(`return [...document.querySelectorAll("${selector}")].map((it) => it.textContent)`);
    for (const scheme of [{ policy: "tds-t" }, { protocol: "script", channel: "wifi" }]) {
      const settings = { ...scheme, warmup: 1000, duration: 9000, seed: 7, t: 5000 };
      await page.goto("about:blank");
      await playground.open(settings);
      await expect(playground.scores().first()).toHaveText(/\d/);
      const expected = await page.locator(numbers).allTextContents();
      await open(new URL(linkTo(settings), baseURL).href);
      await expect.poll(() => texts(numbers)).toEqual(expected);
    }
    await run('document.querySelector("[aria-label=Play]").click()');
    await expect.poll(() => texts(".clock")).not.toEqual(["5,000 s"]);
  });
});

test("a browser that is too old is told which ones work", async ({ page }) => {
  await page.addInitScript(() => delete Array.prototype.toSorted);
  await page.goto("./");
  await expect(page.locator("#loading")).toHaveText(/too old.*Safari 16\.4/);
});
