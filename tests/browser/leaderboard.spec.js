import { expect, mergeTests } from "@playwright/test";
import { runCommand } from "./support/command.js";
import { test as withFigures } from "./support/figures.js";
import { linkTo, SHORT, test as withPlayground } from "./support/playground.js";

const test = mergeTests(withFigures, withPlayground);

test("the playground shows the ceiling that the command gives", async ({ page, playground }) => {
  await playground.open({ ...SHORT, t: 30000 });
  await page.getByRole("checkbox", { name: "Best for this protocol" }).check();
  const { ceiling_pct } = runCommand(linkTo({ ...SHORT, ceiling: true }));
  await expect(page.locator(".ceiling strong")).toHaveText(`${ceiling_pct.toFixed(1)}%`);
});

test("a figure's ceiling adds a line and no points", async ({ page, figures }) => {
  const own = "figure=custom&x=cache.size&at=4,16&y=throughput_pct&s1=policy:lru&seeds=1";
  await figures.open(`${own}&warmup=0&duration=3000&preset=lim`);
  await page.getByRole("checkbox", { name: "Show the best possible" }).check();
  await figures.finished();
  await expect(page.locator(".spot")).toHaveCount(2);
  expect(String(await figures.save("SVG"))).toContain("Ceiling");
});

test("a point of a ranking across worlds opens its own world", async ({ page, figures }) => {
  const schemes = "s1=protocol:hopcache&s2=protocol:lce&y=energy_per_served_uj,throughput_pct";
  await figures.open(`figure=custom&x=world&at=strip,mixed&${schemes}&seeds=1&preset=lim`);
  const spots = page.getByRole("button", { name: /^Hopcache.*World: Mixed/ });
  await expect(spots).toHaveCount(2);
  await spots.last().press("Enter");
  await expect(page).toHaveURL(/protocol=hopcache.*nodes=60.*preset=leu/);
});

test("the leaderboard takes a formula, and keeps a faulty one in its field", async ({
  page,
  figures,
}) => {
  await page.goto("./#v=1&figure=leaderboard&seeds=1");
  const score = page.getByLabel("Eviction score", { exact: true });
  await figures.type(score, "hopz");
  await expect(page.locator("#about-custom\\.score")).toContainText("did you mean hops?");
  await expect(score).toHaveValue("hopz");
  await figures.type(score, "hops");
  await expect(page).toHaveURL(/set\.custom\.score=hops/);
  await expect(page.getByText("cannot be computed")).toHaveCount(0);
});

test("on a phone the leaderboard's formula and progress come before its rankings", async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto("./#v=1&figure=leaderboard&seeds=1");
  const top = async (part) => (await page.locator(part).boundingBox()).y;
  const chart = await top("hop-figure-chart");
  for (const part of [".own-formula", ".figure-progress"])
    expect(await top(part)).toBeLessThan(chart);
  await page.getByRole("button", { name: "Table" }).click();
  await expect(page.locator("tr.own th")).toHaveText(Array(2).fill("Zone, your formula †"));
  await page.getByRole("button", { name: "write in the playground" }).click();
  await expect(page).toHaveURL(/protocol=script/);
  await page.goBack();
  await expect(page.locator(".own-formula")).toBeVisible();
});

test("an embedded figure asks for a log, and leads back from the script editor", async ({
  page,
}) => {
  await page.goto("./#v=1&figure=chan-5b&seeds=1&embed=1");
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Use your own log" }).click();
  await chooser;
  await page.goto("about:blank");
  await page.goto("./#v=1&figure=leaderboard&seeds=1&embed=1&panels=network,settings");
  await expect(page.getByRole("link", { name: "manual" })).toHaveAttribute("target", "_blank");
  await page.getByRole("button", { name: "write in the playground" }).click();
  await expect(page.locator("hop-script")).toBeVisible();
  await page.getByRole("button", { name: "Back to the figure" }).click();
  await expect(page.locator(".own-formula")).toBeVisible();
});
