import { expect } from "@playwright/test";
import { withFirefox } from "./support/firefox.js";
import { LINE, linkTo, test } from "./support/playground.js";
import { withWebKit } from "./support/webkit.js";

const NUMBERS = "hop-scores dd, hop-details td";

/** What a user does and sees, in any browser. */
function userOf({ open, run, click, type, reload }, baseURL) {
  const texts = (selector) =>
    run(`[...document.querySelectorAll("${selector}")].map((it) => it.textContent)`);
  return {
    run,
    click,
    reload,
    texts,
    open: (settings) => open(new URL(linkTo(settings), baseURL).href),
    press: (name) => click(`//button[@aria-label="${name}" or normalize-space()="${name}"]`),
    fill: (label, text) => type(`//label[normalize-space()="${label}"]//input`, text),
    sees: (selector, words) =>
      expect.poll(async () => (await texts(selector)).join()).toContain(words),
    isAt: (part) => expect.poll(() => run("location.hash")).toContain(part),
  };
}

/** Chooses a node by clicking away from its field, interferes, goes Back, and follows a request. */
async function followARequest(user) {
  await user.open({ ...LINE, protocol: "direct", channel: "wifi", routing: "aodv", t: 10 });
  await expect
    .poll(() =>
      user.run('document.querySelector("hop-network canvas")?.getAttribute("aria-label")'),
    )
    .toContain("4 nodes");
  await user.press("Inspect");
  await user.fill("Node", "2");
  await user.click('//span[@class="brand"]');
  await user.press("Switch off");
  await user.sees("hop-inspector h2", "Switched off");
  await user.run("history.back()");
  await user.sees("hop-inspector .button", "Switch off");
  await user.press("Ask for this item");
  await user.sees(".story li", "Source 4 replies with a route");
  await user.press("Diagram");
  await user.click('//input[@aria-label="Show 802.11 frames"]');
  await user.sees("hop-sequence text", "CTS");
  await user.click('//*[starts-with(@aria-label, "Source 4 to node 0: data: route reply")]');
  await user.isAt("step=3");
  await user.reload();
  await user.sees(".caption", "Source 4 replies with a route");
  await user.sees("hop-sequence text", "CTS");
}

/** Reloads halfway through the tour, and leaves it for where it began. */
async function takeTheTour(user) {
  await user.press("Tour");
  await user.press("Let G ask for item 1");
  await user.sees("hop-tour td", "Source, 4 hops");
  await user.press("Next");
  await user.isAt("G:900:350:1");
  await user.reload();
  await user.sees("hop-tour h2", "Keep a copy");
  await user.press("Leave the tour");
  await user.isAt("routing=aodv");
}

async function computeAFigure(user) {
  await user.open({
    figure: "custom",
    x: "cache.size",
    at: "4,16",
    y: "throughput_pct",
    s1: "policy:lru",
    seeds: 1,
    warmup: 0,
    duration: 3000,
  });
  await user.sees(".figure-progress", "One seed");
  await user.click('//button[contains(@class, "spot")]');
  await user.isAt("cache.size=4");
  await user.sees("hop-scores dd", "%");
}

for (const [name, withBrowser] of Object.entries({ Firefox: withFirefox, WebKit: withWebKit })) {
  test.describe(name, () => {
    test.skip(
      name === "WebKit" && process.platform !== "linux",
      "WebKit's driver exists on Linux only",
    );
    test.slow();

    test("shows the numbers that Chromium does, from both modules, and plays on", ({
      baseURL,
      page,
      playground,
    }) =>
      withBrowser(async (browser) => {
        const user = userOf(browser, baseURL);
        for (const scheme of [{ policy: "tds-t" }, { protocol: "script", channel: "wifi" }]) {
          const settings = { ...scheme, warmup: 1000, duration: 9000, seed: 7, t: 5000 };
          await page.goto("about:blank");
          await playground.open(settings);
          await expect(playground.scores().first()).toHaveText(/\d/);
          const expected = await page.locator(NUMBERS).allTextContents();
          await user.open(settings);
          await expect.poll(() => user.texts(NUMBERS)).toEqual(expected);
        }
        await user.press("Play");
        await expect.poll(() => user.texts(".clock")).not.toEqual(["5,000 s"]);
      }));

    test("follows a request, takes the tour and computes a figure", ({ baseURL }) =>
      withBrowser(async (browser) => {
        const user = userOf(browser, baseURL);
        for (const journey of [followARequest, takeTheTour, computeAFigure]) {
          await test.step(journey.name, () => journey(user));
        }
      }));
  });
}

test("a browser that is too old is told which ones work", async ({ page }) => {
  await page.addInitScript(() => delete Array.prototype.toSorted);
  await page.goto("./");
  await expect(page.locator("#loading")).toHaveText(/too old.*Safari 16\.4/);
});
