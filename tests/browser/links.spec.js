import { expect } from "@playwright/test";
import { runCommand } from "./support/command.js";
import { TINY, test, throughputIn } from "./support/hosts.js";

test("a copied link restores comparison, view, time and interventions, with the command's numbers", async ({
  page,
  context,
  playground,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`./#${TINY}&events=600:off:30;900:on:30&vs.policy=lru&view=split&t=2000`);
  await playground.type("Seed", 7);
  const timeline = page.getByRole("slider", { name: "Time" });
  await timeline.fill(String(0.8 * Number(await timeline.getAttribute("max"))));
  await expect(playground.clock).toHaveText("2,400 s");
  await playground.button("Share").click();
  await expect(page.getByLabel("Open at 2,400 s")).toBeChecked();
  await playground.button("Copy link").click();
  await expect(playground.button("Copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link.length).toBeLessThan(300);
  expect(link).toMatch(/seed=7.*events=600:off:30;900:on:30.*vs.policy=lru&view=split&t=2400/);

  await page.goto("about:blank");
  await page.goto(link);
  await expect(playground.clock).toHaveText("2,400 s");
  await expect(page.locator("hop-network canvas:first-of-type")).toHaveCount(2);
  const expected = [[], ["--versus"]].map((more) => runCommand(link, "--until", "2400", ...more));
  await expect(playground.scores()).toHaveText(
    expected.map((row) => `${row.throughput_pct.toFixed(1)}%`),
  );
  expect(page.url()).toBe(link);
});

test("a faulty link is explained, stays in the address bar, and offers a way on", async ({
  page,
  playground,
}) => {
  const faults = [
    ["v=2&preset=lim", "Version 2 is newer"],
    [`v=1&preset=lim&events=${"1:on:1;".repeat(5000)}`, "too long"],
    ["v=1&preset=lim&cache.size=5%2", "broken % escape"],
    ["v=1&warmup=9999999&preset=chan", "lower warmup"],
    ["v=1&<b>bold</b>=1&preset=lim", '"<b>bold</b>" is not a setting'],
    [TINY.slice(0, -14), "cut short"],
  ];
  for (const [fragment, words] of faults) {
    await page.goto(`./#${fragment}`);
    await expect(page.locator(".notices")).toContainText(words);
    await expect(playground.button("Start from the default scenario")).toBeVisible();
  }
  expect(page.url()).toContain(TINY.slice(0, -14));
  await page.getByRole("button", { name: "Open what can be read" }).click();
  await expect(page.getByRole("textbox", { name: "Nodes" })).toHaveValue("30");
  await expect(page).toHaveURL(/nodes=30.*preset=lim$/);
});

test("a link points to a scenario file, and asks before calling on another site", async ({
  page,
  hosts,
}) => {
  const files = { "week1.toml": "preset = 'chan'\nnodes = 23\nduration = 900\n" };
  const site = await hosts.site({ files });
  await page.goto(`${site}#v=1&open=week1.toml`);
  await expect(page.getByRole("textbox", { name: "Nodes" })).toHaveValue("23");
  await throughputIn(page);
  await page.goto(`${site}#v=1&open=week2.toml`);
  await expect(page.locator(".notices")).toContainText(
    "week2.toml could not be fetched (status 404)",
  );
  await page.goto(`${site}#v=1&open=index.html`);
  await expect(page.locator(".notices")).toContainText("is a web page, not a scenario");

  const other = await hosts.course("", {
    files: { "far.json": '{"preset":"chan","nodes":17}' },
    headers: { "access-control-allow-origin": "*" },
  });
  const calls = [];
  page.on("request", (request) => request.url().startsWith(other) && calls.push(request));
  await page.goto(`${site}#v=1&open=${other}far.json`);
  await expect(page.locator(".notices")).toContainText("needs a file from another site");
  expect(calls).toEqual([]);
  await page.getByRole("button", { name: "Fetch it from" }).click();
  await expect(page.getByRole("textbox", { name: "Nodes" })).toHaveValue("17");
});
