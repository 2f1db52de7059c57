import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { runCommand } from "./support/command.js";
import { LINE, linkTo, test } from "./support/playground.js";

const offer = (page) => page.getByRole("region", { name: "Welcome" });

async function expectAxeClean(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual(
    [],
  );
}

test("the tour's six steps show what they say, on one screen and by keyboard", async ({
  page,
  playground,
}) => {
  const tour = page.getByRole("complementary", { name: "Tour" });
  const latest = tour.getByRole("row").last();
  const next = async (title) => {
    await expect(playground.button("Next")).toBeInViewport({ ratio: 1 });
    await playground.button("Next").press("Enter");
    await expect(tour.getByRole("heading", { name: title })).toBeFocused();
  };
  const ask = (words) => playground.button(words).press("Enter");
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto("./");
  await playground.button("Take the one-minute tour").press("Enter");

  await ask("Let G ask for item 1");
  await expect(latest).toContainText("Source, 4 hops");
  await next("Keep a copy");
  await expect(playground.canvas).toHaveAccessibleName(
    /^10 nodes and 1 source.* Node G holds 1\.$/,
  );
  await ask("Let G ask for item 1");
  await expect(latest).toContainText(/Own cache\s+None/);
  await next("Share the copy");
  await ask("Let E ask for item 1");
  await expect(latest).toContainText("Cache, 1 hop");
  await next("When the network splits");
  await expect(playground.canvas).toHaveAccessibleName(/6 cut off/);
  await ask("Let F ask for item 1");
  await expect(latest).toContainText(/with a copy\s+Cache, 1 hop/);
  await ask("Let F ask for item 2");
  await expect(latest).toContainText("Nowhere");
  await expectAxeClean(page);

  await next("Space the copies out");
  const variety = tour.getByRole("status");
  const distinct = async () => Number((await variety.textContent()).match(/(\d+) of/)?.[1]);
  await expect(variety).toBeVisible();
  const crowded = await distinct();
  await playground.field("Γ slider").fill("1");
  await expect.poll(distinct).toBeGreaterThan(crowded);

  await next("What it costs");
  await expect(page).toHaveURL(/duration=6000/);
  const rows = [runCommand(page.url()), runCommand(page.url(), "--versus")];
  await expect(playground.scores()).toHaveText(
    rows.map((row) => `${row.throughput_pct.toFixed(1)}%`),
  );
  await playground.button("Try 200 nodes").click();
  await expect(playground.canvas).toHaveAccessibleName(/^200 nodes/);
  await expect(offer(page)).toHaveCount(0);
});

test("the tour is offered once and never over a link, and leaving it goes back", async ({
  page,
  playground,
}) => {
  for (const more of [{ embed: 1, panels: "header,network" }, {}]) {
    await page.goto("about:blank");
    await playground.open({ ...LINE, t: 10, ...more });
    await expect(offer(page)).toHaveCount(0);
    await expect(playground.button("Tour")).toHaveCount(more.embed ? 0 : 1);
  }
  await playground.button("Tour").click();
  await playground.button("Leave the tour").click();
  await expect(playground.canvas).toHaveAccessibleName(/^4 nodes/);
  await expect(playground.clock).toHaveText("10.0 s");
  await playground.button("Tour").click();
  await expect(playground.button("Leave the tour")).toBeVisible();
  await page.goto(linkTo({ ...LINE, t: 20 }));
  await expect(playground.button("Leave the tour")).toHaveCount(0);

  await page.evaluate(() => localStorage.clear());
  await page.goto("./");
  await playground.button("Skip the tour").click();
  await page.goto("./");
  await playground.settled();
  await expect(offer(page)).toHaveCount(0);
});
