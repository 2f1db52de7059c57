import { execSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { COMMAND } from "./support/command.js";
import { SHORT_CHAN, test } from "./support/figures.js";

const OWN = "seeds=1&y=hops&figure=custom&duration=600";

test("sharing a figure passes on its link, command and embed, and no scene", async ({
  page,
  figures,
}) => {
  await figures.open(`nodes=33&vs.policy=lfu&t=5&speed=3&${SHORT_CHAN}&figure=chan-2a&preset=leu`);
  const csv = String(await figures.save("CSV"));
  await figures.button("Share").click();
  const dialog = page.getByRole("dialog", { name: "Share this figure" });
  const link = await dialog.getByRole("textbox", { name: "Link" }).inputValue();
  expect(link.split("#")[1].split("&").sort()).toEqual(
    ["v=1", "figure=chan-2a", ...SHORT_CHAN.split("&")].sort(),
  );

  await dialog.getByRole("button", { name: "File" }).click();
  const command = await dialog.getByRole("textbox", { name: "Command" }).inputValue();
  mkdirSync(figures.folder, { recursive: true });
  execSync(command.replace("hopcache", COMMAND), { cwd: figures.folder });
  expect(readFileSync(`${figures.folder}/chan-2a.csv`, "utf8")).toBe(csv);

  await dialog.getByRole("button", { name: "Embed" }).click();
  await expect(dialog.getByRole("group", { name: "Students can change" })).toHaveCount(0);
  const preview = dialog.frameLocator("iframe");
  await preview.locator(".figure-progress[data-phase=done]").waitFor();
  const height = await preview.locator("html").evaluate((it) => it.scrollHeight);
  const code = dialog.getByRole("textbox", { name: "Code to paste" });
  const given = async () => Number((await code.inputValue()).match(/height="(\d+)"/)[1]);
  await expect.poll(async () => Math.abs((await given()) - height)).toBeLessThan(2);
  // Two charts, one above the other, and the claims.
  expect(height).toBeLessThan(1400);
  expect(await code.inputValue()).not.toMatch(/nodes|lfu|panels|autoplay/);
});

test("in an embed, every way out of a figure has a way back", async ({ page, figures }) => {
  await figures.open(`embed=1&${SHORT_CHAN}&figure=chan-4a`);
  const back = figures.button("Back to the figure");
  for (const exit of [
    page.locator(".spot").first(),
    page.getByRole("link", { name: "All figures" }),
    figures.button("Change this experiment"),
  ]) {
    await expect(back).toHaveCount(0);
    await exit.click();
    await back.click();
    await expect(page.getByRole("heading", { level: 1 })).toContainText("Hops against cache size");
    await expect(figures.progress).toContainText("over 3 seeds");
  }
});

test("a typing error is refused in its field, and the chart stays", async ({ page, figures }) => {
  await figures.open(`${OWN}&x=range&at=200,250&s1=policy:lru&preset=chan`);
  const seeds = page.getByLabel("Seeds");
  for (const [text, words] of [
    ["1..x", "is not a range"],
    ["1..99999", "there are 99999"],
  ]) {
    await figures.type(seeds, text);
    await expect(seeds).toHaveAccessibleDescription(new RegExp(words));
    await expect(seeds).toHaveValue(text);
    await expect(page).toHaveURL(/seeds=1&/);
  }
  await figures.type(seeds, "1..2");
  await expect(seeds).toHaveAttribute("aria-invalid", "false");
  await expect(figures.progress).toContainText("over 2 seeds");
  await figures.type(page.getByLabel("Values"), "200,2x0");
  await expect(page.locator(".builder .error")).toContainText("2x0");
  await expect(page.locator(".spot")).toHaveCount(2);
});

test("the builder shows all that is in use, and two Custom schemes differ", async ({
  page,
  figures,
}) => {
  await figures.open(
    `${OWN}&policy=custom&custom.score=size&range=200&s1=&s2=policy:lru;range:300&preset=chan`,
  );
  const scheme = (number) => page.getByRole("group", { name: `Scheme ${number}` });
  const score = (number) => scheme(number).getByLabel("Eviction score", { exact: true });
  const range = page.getByRole("region", { name: "World" }).getByLabel(/^(Radio )?range/i);
  await figures.type(range, "300");
  await scheme(2).getByLabel("Policy", { exact: true }).selectOption("custom");
  await expect(score(1)).toHaveValue("size");
  await expect(score(2)).not.toHaveValue("size");
  await figures.finished();
  await expect(page.getByText("are the same runs")).toHaveCount(0);
  await figures.type(score(2), "size");
  await expect(page.getByText("are the same runs")).toBeVisible();
});

test("computed runs outlast a reload, and where storage is denied are computed again", async ({
  page,
  figures,
}) => {
  await figures.open(`${SHORT_CHAN}&figure=chan-2a`);
  const csv = String(await figures.save("CSV"));
  let workers = 0;
  page.on("worker", () => workers++);
  await page.reload();
  await figures.finished();
  expect([workers, String(await figures.save("CSV"))]).toEqual([0, csv]);
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: undefined }));
  await page.reload();
  await figures.finished();
  expect(workers).toBeGreaterThan(0);
  expect(String(await figures.save("CSV"))).toBe(csv);
});
