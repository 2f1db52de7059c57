import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { test } from "./support/figures.js";

const OWN =
  "duration=400&figure=custom&seeds=1..3&x=cache.size&at=0.5%25,4%25&y=hit_ratio" +
  "&s1=policy:fifo&s2=policy:lru&s3=policy:gdsf";

test("a second setting gives panels or a heat map, each point of which opens its own run", async ({
  page,
  figures,
}) => {
  await figures.open(`${OWN}&preset=chan`);
  await page.getByLabel("Also vary").selectOption("range");
  await page.getByLabel("Its values").fill("200,300");
  await page.getByRole("heading", { name: "Plot" }).click();
  await expect(page.locator(".spot")).toHaveCount(2 * 2 * 3);
  await figures.button("Heat map").click();
  await page.reload();
  await figures.finished();
  await expect(figures.button("Heat map")).toHaveAttribute("aria-pressed", "true");
  expect(await figures.axeFindings()).toEqual([]);
  await page
    .getByRole("button", { name: /^LRU, Cache size: 4%, Radio range \(m\): 200,/ })
    .press("Enter");
  await expect(page).toHaveURL(/policy=lru&cache\.size=4%25.*&range=200&/);
  await page.goBack();
  await page.getByLabel("Also vary").selectOption("");
  await expect(page.locator(".spot")).toHaveCount(2 * 3);
  await expect(page).not.toHaveURL(/by|heat/);
});

test("differences and the files for a paper are those of the command", async ({
  page,
  figures,
}) => {
  await figures.open(`${OWN}&by=range&by_at=200,300&preset=chan`);
  await page.getByLabel("Compare with").selectOption("Scheme 2");
  await figures.button("Remove Scheme 1").click();
  await expect(page).toHaveURL(/baseline=s1/);
  await figures.finished();
  const [own, other] = await figures.firstRow();
  expect([own, /^[+−]?0\.\d+ ± /.test(other)]).toEqual(["baseline", true]);
  await expect(page.locator("caption")).toHaveText([/^Δ Hit.*: 200$/, /^Δ Hit.*: 300$/]);

  const folder = figures.command(page.url(), "--style=print", "--table=latex,markdown");
  for (const ending of ["svg", "provenance.txt", "tex", "md"]) {
    const download = page.waitForEvent("download");
    await page.getByLabel("Save for a paper").selectOption(ending);
    const saved = readFileSync(await (await download).path(), "utf8");
    expect(saved).toBe(readFileSync(join(folder, `custom.${ending}`), "utf8"));
  }
});
