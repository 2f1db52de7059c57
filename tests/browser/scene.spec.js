// What is on screen is what is run, judged, saved and shared.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "@playwright/test";
import { COMMAND, runCommand } from "./support/command.js";
import { SHORT_CHAN, test } from "./support/figures.js";
import { choose, save } from "./support/files.js";
import { LINE, linkTo } from "./support/playground.js";
import { code, write } from "./support/script.js";

const GIVEN = "fn on_request(request) { }";
const DIRECT = readFileSync("examples/scripts/direct.rhai", "utf8");
const ASKING = { ...LINE, events: `${LINE.events};1:ask:2:7`, t: 0 };
const EXERCISE = {
  ...ASKING,
  protocol: "script",
  "script.source": encodeURIComponent(GIVEN),
  goal: "served>=1",
  allow: "script.source",
};

/** Column 3 has one item throughout, and column 4 never repeats one. A row each second. */
const LOG = [
  "time,client,item,other",
  ...Array.from({ length: 200 }, (_, row) => `${row},${row % 5},a,b${row}`),
].join("\n");

const verdict = (page) => page.getByRole("region", { name: "Goal" }).getByRole("status");
const sharedLink = (page) => page.getByRole("textbox", { name: "Link" }).inputValue();
const notices = (page) => page.locator(".notices");

test("Check judges the script that is on screen, or says why it cannot", async ({
  page,
  playground,
}) => {
  await playground.open(EXERCISE);
  await write(page, DIRECT);
  await playground.button("Check").click();
  await expect(verdict(page)).toHaveText("Goal met");

  await code(page).press("ControlOrMeta+a");
  await code(page).press("Delete");
  await expect(verdict(page)).toHaveText("Not checked yet");
  await playground.button("Check").click();
  await expect(page.getByRole("region", { name: "Goal" })).toContainText("as it is empty");
  await expect(playground.button("Copy my answer")).toHaveCount(0);
});

test("Share hands out the script that is on screen, and names what it leaves out", async ({
  page,
  playground,
}) => {
  await playground.open(EXERCISE);
  await write(page, DIRECT);
  await playground.button("Share").click();
  expect(runCommand(await sharedLink(page)).served).toBe(1);
  await page.keyboard.press("Escape");

  await write(page, "\nlet = 1;");
  await playground.button("Settings").click();
  await playground.field("Nodes").fill("many");
  await playground.button("Save").click();
  await expect(page.getByRole("dialog")).toContainText("left out, as it has a fault in line 2");
  await expect(page.getByRole("dialog")).toContainText("Nodes “many” is left out");
});

test("Start over finds the given script after a reload, and can be taken back", async ({
  page,
  playground,
}) => {
  await playground.open(EXERCISE);
  await write(page, `${GIVEN} // spoilt`);
  await playground.button("Run").click();
  await expect(page).toHaveURL(/given.script.source=/);
  await page.reload();
  await expect(code(page)).toContainText("spoilt");
  await playground.button("Start over").click();
  await expect(code(page)).toHaveText(GIVEN);
  await expect(page).not.toHaveURL(/given/);
  await playground.button("Bring it back").click();
  await expect(code(page)).toContainText("spoilt");
});

test("a goal set under Embed is in the link and the file, and outlasts a look at the figures", async ({
  page,
  playground,
}) => {
  await playground.open(ASKING);
  await playground.button("Share").click();
  await playground.button("Embed").click();
  await playground.button("Set a goal").click();
  await page.getByRole("dialog").getByLabel("Cache size").check();
  await page.getByLabel("Task").fill("Serve more");
  await playground.button("File").click();
  const file = readFileSync(await save(page, "Save as TOML"), "utf8");
  expect(file).toMatch(/goal = "throughput_pct>=\d+"\nallow = "cache.size"\ntask = "Serve more"/);
  await page.keyboard.press("Escape");

  // Its author's changes are to what is given.
  await playground.type("Seed", 7);
  await playground.button("Figures").click();
  await playground.button("Playground").click();
  await playground.button("Share").click();
  expect(await sharedLink(page)).toMatch(/seed=7.*&allow=cache.size&task=Serve%20more&preset/);
});

test("old numbers never stand under a new name", async ({ page, playground }) => {
  await playground.open({ ...ASKING, t: 50 });
  const card = page.getByRole("region", { name: "Requests served" });
  await expect(playground.scores().first()).toHaveText("100%");
  // The next run never starts, so any number on show is the old run's.
  await page.evaluate(() => {
    Worker.prototype.postMessage = () => {};
  });
  await playground.field("Policy").selectOption("lru");
  await expect(page.locator("figcaption")).toContainText("LRU");
  await expect(card.locator("dt").first()).toHaveText("TDS_D");
  await expect(page.locator("hop-scores")).toHaveAttribute("aria-busy", "true");
});

test("Export saves the step of the story at which it was opened", async ({ page, playground }) => {
  await page.clock.install();
  await playground.open(ASKING);
  await playground.button("Step one request").click();
  await expect(page.locator(".caption")).toContainText(" of ");
  await playground.button("Export").click();
  await expect(page.getByRole("dialog")).toBeVisible();
  const told = await page.locator(".caption p").first().textContent();
  await page.clock.runFor(10_000);
  expect(await page.locator(".caption p").first().textContent()).toBe(told);
});

test("a link and the shown command read a file as its author did", async ({
  page,
  playground,
  figures,
  browser,
}, info) => {
  await playground.open({ nodes: 5, t: 0 }, "chan");
  await choose(page, { "day.csv": LOG });
  await page.getByRole("button", { name: /^Details/ }).click();
  await page.getByRole("combobox", { name: "Item", exact: true }).selectOption({ label: "other" });
  await playground.field("From").fill("50");
  await playground.button("Read again").click();
  await expect(notices(page)).toContainText("Requests: 150. Clients: 5. Items: 150 ");
  await playground.button("Close").click();
  await expect(page).toHaveURL(/read.requests=columns:.*item=4.*;from:50/);

  const reader = await (await browser.newContext()).newPage();
  await reader.goto(page.url());
  await expect(notices(reader)).toContainText("needs its data");
  await choose(reader, { "day.csv": LOG });
  await expect(notices(reader)).toContainText("Items: 150 (150 kB). It was read as the link says");
  await expect(reader).toHaveURL(page.url());
  await reader.context().close();

  await playground.button("Figures").click();
  await page.getByRole("link", { name: "Build your own experiment" }).click();
  await figures.finished();
  const csv = String(await figures.save("CSV"));
  await playground.button("Save").click();
  const command = await page.getByRole("textbox", { name: "Command" }).inputValue();
  writeFileSync(info.outputPath("day.csv"), LOG);
  const env = { ...process.env, PATH: `${dirname(COMMAND)}:${process.env.PATH}` };
  execFileSync("sh", ["-c", `${command} --out out`], { cwd: info.outputDir, env, stdio: "pipe" });
  expect(readFileSync(info.outputPath("out/custom.csv"), "utf8")).toBe(csv);
});

test("a log goes where it is used, and a figure's log leaves the playground alone", async ({
  page,
  playground,
}) => {
  await page.goto("./#v=1&seeds=1&figure=chan-3b");
  await expect(playground.button("Use your own log")).toBeVisible();
  await choose(page, { "day.csv": LOG });
  await expect(page.getByRole("region", { name: "Results" })).toContainText("the log day.csv");
  await page.reload();
  await expect(page.getByRole("region", { name: "Results" })).toContainText("the log day.csv");
  await playground.button("Playground").click();
  await expect(page).toHaveURL(/#v=1&preset=lim$/);

  await page.goto(`./#v=1&${SHORT_CHAN}&figure=chan-3a`);
  await expect(page.getByRole("region", { name: "Results" })).toBeVisible();
  await choose(page, { "day.csv": LOG });
  await expect(notices(page)).toContainText("That figure cannot use it");
  await expect(playground.canvas).toBeVisible();
});

test("a scheme in the builder is labelled by a formula only while that runs", async ({
  page,
  figures,
}) => {
  await figures.open(
    "duration=300&figure=custom&seeds=1&x=nodes&at=10&y=hops&s1=policy:custom;custom.score:0-age&preset=chan",
  );
  await page.getByLabel("Axis").selectOption("policy");
  await expect(page.getByLabel("Values")).toHaveValue(/,custom$/);
  await page.getByLabel("Axis").selectOption("nodes");
  await expect(page).toHaveURL(/s1=custom.score:0-age;policy:custom/);
  await page.getByLabel("Axis").selectOption("policy");
  await page.getByLabel("Values").fill("lru,lfu");
  await page.getByRole("heading", { name: "Plot" }).click();
  await expect(page).not.toHaveURL(/custom.score/);
  await figures.button("Undo the change to the figure").click();
  await expect(page).toHaveURL(/custom.score:0-age/);
});

test("what Hopcache saves opens again", async ({ page, playground, figures }) => {
  await figures.open(`${SHORT_CHAN}&figure=chan-4a`);
  const [json, svg] = [await figures.save("JSON"), await figures.save("SVG")];
  await playground.button("Save").click();
  expect(readFileSync(await save(page, "Save as TOML"), "utf8")).toContain('preset = "chan"');
  await page.keyboard.press("Escape");
  await playground.open(ASKING);
  await playground.button("Save").click();
  const html = readFileSync(await save(page, "Save as a web page"));
  await page.keyboard.press("Escape");

  for (const figure of [{ "a.json": json }, { "a.svg": svg }]) {
    await choose(page, figure);
    await expect(page).toHaveURL(/set.duration=600.*figure=chan-4a/);
    await choose(page, { "scene.html": html });
    await expect(playground.canvas).toHaveAccessibleName(/^4 nodes/);
  }
  await choose(page, { "other.html": "<!DOCTYPE html><p>1,2,3" });
  await expect(notices(page)).toContainText("other.html is a web page that holds no scene");
});

test("the inspected scheme outlasts a reload, and Table a look at a point", async ({
  page,
  playground,
  figures,
}) => {
  await playground.open({ ...ASKING, view: "split", node: 2, t: 10 });
  await playground.button("No cache").click();
  await expect(page).toHaveURL(/scheme=2/);
  await page.reload();
  await expect(page.getByRole("region", { name: "Cache" })).toContainText("It holds nothing");

  await figures.open(`${SHORT_CHAN}&figure=chan-4a`);
  await figures.button("Table").click();
  await page.locator("tbody td").first().locator("a, button").click();
  await expect(playground.canvas).toBeVisible();
  await page.goBack();
  await expect(figures.button("Table")).toHaveAttribute("aria-pressed", "true");
});

test("a link's fault goes once the user has moved on", async ({ page, playground }) => {
  await page.goto(linkTo({ gama: 2 }));
  await expect(notices(page)).toContainText("This link cannot be opened");
  await playground.idea("Chan").click();
  await expect(notices(page)).toBeEmpty();
});
