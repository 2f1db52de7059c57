import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { SHORT_CHAN, test } from "./support/figures.js";

test("a figure computed in the browser gives the command's files", async ({ figures }) => {
  await figures.open(`${SHORT_CHAN}&figure=chan-2a`);
  const folder = figures.command("chan-2a", "--seeds", "1..3", "--set", "duration=600");
  for (const kind of ["CSV", "SVG", "JSON"]) {
    const native = readFileSync(`${folder}/chan-2a.${kind.toLowerCase()}`, "utf8");
    expect(String(await figures.save(kind))).toBe(native);
  }
  const png = await figures.save("PNG");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 3 * 760]);
});

test("the list names five papers, and one click computes a figure and tests its claims", async ({
  page,
  figures,
}) => {
  await page.goto("./#v=1&view=figures&preset=lim");
  const papers = page.locator(".card.paper h2");
  await expect(papers).toContainText(["Lim", "Choudhary", "Young", "Chan", "Leu", "Beyond"]);
  expect(await figures.axeFindings()).toEqual([]);
  await page.getByRole("link", { name: /^6 Live nodes over time/ }).click();
  await expect(page.getByRole("heading", { level: 1 })).toBeFocused();
  await figures.finished();
  const claim = page.getByRole("listitem").filter({ hasText: "2500 s" }).first();
  await expect(claim).toContainText(
    /this chart.*:\s+Not reproduced.*First death: \w+ is \d+ ± \d+ s/s,
  );
  await page.goBack();
  await expect(papers).toHaveCount(6);
});

test("a switch reruns the figure, and the link restores it", async ({ page, figures }) => {
  await figures.open(`${SHORT_CHAN}&figure=chan-2a`);
  const [lru, , , greedy] = await figures.firstRow();
  await figures.button("Known").click();
  await figures.finished();
  const known = await figures.firstRow();
  expect(known[0]).toBe(lru);
  expect(known[3]).not.toBe(greedy);
  await expect(page.getByRole("region", { name: "What the paper claims" })).toContainText(
    "popularity=known",
  );
  await page.reload();
  await figures.finished();
  await expect(figures.button("Known")).toHaveAttribute("aria-pressed", "true");
  expect(await figures.firstRow()).toEqual(known);
});

test("runs that two figures share are computed once, and more seeds add to them", async ({
  page,
  figures,
}) => {
  await figures.open(`${SHORT_CHAN}&figure=chan-2a`);
  let workers = 0;
  page.on("worker", () => workers++);
  await page.getByRole("link", { name: "5a", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Where hits come from");
  await figures.finished();
  expect(workers).toBe(0);
  await figures.button("More seeds").click();
  await expect(figures.progress).toContainText("over 8 seeds");
  await expect(page).toHaveURL(/seeds=1\.\.8/);
});

test("the whole curve shows early, cancel stops the workers, and a crash costs nothing", async ({
  page,
  figures,
}) => {
  await page.goto("./#v=1&seeds=1..150&set.duration=1500&figure=chan-2a");
  await expect(page.locator(".spot")).toHaveCount(40);
  await expect(figures.progress).toContainText(/of 3,000 runs, about .* left/);
  await page
    .workers()
    .at(-1)
    .evaluate(() => {
      setTimeout(() => {
        throw new Error("crashed on purpose");
      });
    });
  await expect(page.getByText("A worker crashed and was restarted")).toBeVisible();
  // A seed counts only when whole, so one lost run would leave a hole in the list.
  const seedsAtCrash = Number(await figures.progress.getAttribute("data-seeds"));
  await expect
    .poll(async () => Number(await figures.progress.getAttribute("data-seeds")))
    .toBeGreaterThan(seedsAtCrash + 2);
  await figures.button("Cancel").click();
  await expect.poll(() => page.workers().length).toBe(0);
  const [, upTo] = JSON.parse(await figures.save("JSON")).seeds.match(/^1\.\.(\d+)/);
  expect(Number(upTo)).toBeGreaterThan(seedsAtCrash + 1);
  await figures.button("Continue").click();
  await expect(figures.progress).toContainText("Computing seed");
});

test("a long figure waits to be asked, and a faulty one says why", async ({ page, figures }) => {
  await page.goto("./#v=1&seeds=1..3000&figure=lim-7a");
  await expect(figures.progress).toContainText("This figure would take about");
  expect(page.workers()).toHaveLength(0);
  await page.goto("./#v=1&set.duration=10&figure=lim-7a");
  await expect(page.locator(".findings")).toContainText("lower warmup or raise duration");
  await expect(page.getByRole("link", { name: "Open it without the changes" })).toBeVisible();
});

test("a point shows its values on hover and focus, and opens its run", async ({
  page,
  figures,
}) => {
  await figures.open("seeds=7&set.duration=600&figure=chan-4a");
  const [lru, sxo] = await figures.firstRow();
  await figures.button("Chart").click();
  const spots = page.locator(".spot");
  await spots.first().hover();
  await expect(page.locator(".point-values .own")).toHaveText(`LRU${lru}`);
  await spots.first().focus();
  await page.keyboard.press("ArrowDown");
  await expect(page.locator(".point-values .own")).toHaveText(`SXO${sxo}`);
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(":focus")).toHaveAccessibleName(
    /^SXO, Cache size: 0.5%, Mean hops: \d/,
  );
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/#v=1&policy=sxo&seed=7&duration=600&preset=chan$/);
  await page.goBack();
  await figures.finished();
  await spots.first().click();
  await expect(page).toHaveURL(/policy=lru&cache.size=0.25%25&seed=7/);
});

test("an experiment of one's own races a custom policy, and its link runs in the command", async ({
  page,
  figures,
}) => {
  await figures.open(`${SHORT_CHAN}&figure=chan-4a`);
  await figures.button("Change this experiment").click();
  for (const number of [5, 4, 3]) await figures.button(`Remove Scheme ${number}`).click();
  await page.getByLabel("Axis").selectOption("nodes");
  await figures.type(page.getByLabel("Values"), "20,40");
  await page.getByLabel("Measure 1", { exact: true }).selectOption("hit_ratio");
  const scheme = page.getByRole("group", { name: "Scheme 2" });
  await scheme.getByLabel("Policy", { exact: true }).selectOption("custom");
  const score = scheme.getByLabel("Eviction score", { exact: true });
  await figures.type(score, "<b>");
  await expect(scheme.locator(".error")).toContainText("custom.score");
  await expect(score).toHaveValue("<b>");
  expect(await figures.axeFindings()).toEqual([]);
  await figures.type(score, "0 - max(size, 10)");
  await figures.finished();
  const csv = String(await figures.save("CSV"));
  expect(csv).toMatch(/max\(size, 10\)",nodes,40,hit_ratio,0\.\d/);
  expect(readFileSync(`${figures.command(page.url())}/custom.csv`, "utf8")).toBe(csv);
});

test("a request log replaces the stand-in", async ({ page, figures }) => {
  await page.goto("./#v=1&seeds=1&figure=chan-3b");
  await expect(page.getByRole("region", { name: "Results" })).toContainText("generated stand-in");
  const lines = Array.from({ length: 900 }, (_, i) => `${i},${i % 53},${(i * i) % 997},900`);
  const buffer = Buffer.from(["time,client,item,size", ...lines].join("\n"));
  const chooser = page.waitForEvent("filechooser");
  await figures.button("Use your own log").click();
  await (await chooser).setFiles({ name: "mine.csv", mimeType: "text/csv", buffer });
  await expect(page.getByRole("region", { name: "Results" })).toContainText("the log mine.csv");
  await figures.finished();
  expect(JSON.parse(await figures.save("JSON")).set).toMatchObject({
    "workload.file": "mine.csv",
    duration: "900",
  });
});

test("a figure fits a phone and passes axe, light and dark", async ({ page, figures }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await figures.open(`${SHORT_CHAN}&figure=chan-5a`);
  await page.locator(".claims summary").first().click();
  expect(await figures.axeFindings()).toEqual([]);
  await figures.button("Use the dark theme").click();
  await figures.button("Table").click();
  expect(await figures.axeFindings()).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
