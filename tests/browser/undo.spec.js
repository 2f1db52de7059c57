// The user's work and place are guarded.

import { expect } from "@playwright/test";
import { choose } from "./support/files.js";
import { LINE, test } from "./support/playground.js";
import { code, write } from "./support/script.js";

const WALK = "time,node,x,y\n0,a,0,0\n30,a,900,600\n0,b,450,350\n";
const LOG = "time,client,item\n0,a,x\n5,b,y\n9,a,x\n";

const undo = (page) => page.locator("hop-undo").getByRole("button", { name: /^Undo/ });
const mark = (page, name) => page.getByRole("button", { name: new RegExp(`^Node ${name} at`) });

test("one Undo takes back an intervention, a setting, an edit and an import in turn", async ({
  page,
  playground,
}) => {
  await playground.open({ ...LINE, t: 10 });
  await choose(page, { "day.csv": LOG });
  await expect(page).toHaveURL(/workload.file/);
  await playground.button("Edit network").click();
  await playground.button("Use this network").click();
  await playground.type("Seed", 7);
  await playground.button("Inspect").click();
  await playground.type("Node", 1);
  await playground.button("Switch off").dblclick();
  await expect(page).toHaveURL(/events=0:off:1&/);

  for (const [what, gone] of [
    ["the intervention", /:off:/],
    ["the change of Seed", /seed=7/],
    ["the change to the network", /layout/],
    ["opening day.csv", /workload.file/],
  ]) {
    await expect(page).toHaveURL(gone);
    await expect(undo(page)).toHaveAccessibleName(`Undo ${what}`);
    await expect(undo(page)).toBeInViewport();
    await page.keyboard.press("ControlOrMeta+z");
    await expect(page).not.toHaveURL(gone);
  }
  await expect(playground.clock).toHaveText("10.0 s");
  await playground.button("Redo opening day.csv").click();
  await expect(page).toHaveURL(/workload.file/);
  await page.goBack();
  await expect(playground.button("Nothing to undo")).toBeDisabled();
});

test("a draft that an example replaces comes back, also after a reload", async ({
  page,
  playground,
}) => {
  await playground.open({ ...LINE, protocol: "script", t: 1 });
  await write(page, "// my own words");
  await playground.field("Start from an example").selectOption("Zone");
  await expect(code(page)).not.toContainText("my own words");
  await undo(page).click();
  await expect(code(page)).toHaveText("// my own words");

  await playground.field("Start from an example").selectOption("Zone");
  await expect(page).toHaveURL(/script.source/);
  await page.reload();
  await playground.settled();
  await page.goBack();
  await expect(code(page)).toHaveText("// my own words");
});

test("on a phone, an action after the run's end says why not, and can be made at the start", async ({
  page,
  playground,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await playground.open({ ...LINE, events: `${LINE.events};1:ask:2:7`, t: 100, node: 0 });
  await expect(playground.scores().first()).toHaveText("100%");
  await playground.button("Switch off").click();
  await expect(page.getByText("The run has ended")).toBeInViewport();
  await expect(page).not.toHaveURL(/:off:/);
  await playground.button("Do it at the start").click();
  await expect(page).toHaveURL(/0:off:0/);
  await playground.field("Time").press("End");
  await expect.poll(() => playground.numbers()).toEqual([0, 0]);
  await playground.button("Step one request").click();
  await expect(page.getByText("There is no next request")).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("a network is labelled by clicking from node to node, and a reload loses none of it", async ({
  page,
  playground,
}) => {
  await playground.open({ t: 0 }, "leu");
  await playground.button("Edit network").click();
  await mark(page, "A").click();
  await playground.field("Name").fill("Alice");
  await mark(page, "B").click();
  await playground.field("From left (m)").fill("123");
  await mark(page, "C").click();
  await playground.field("Name").fill("1e3");
  await mark(page, "Alice").click();
  await expect(page.getByText("“1e3” was not taken for C. 1e3 reads as a number")).toBeVisible();
  await playground.button("Item 2").click();
  await expect(page.getByText("chooses every cache’s items itself")).toBeVisible();

  await page.reload();
  await playground.button("Edit network").click();
  await playground.button("Use this network").click();
  await expect(page).toHaveURL(/layout.nodes=Alice:\d+:\d+:2;B:123:/);
});

test("each of two files is undone by itself, and its columns stay in reach", async ({
  page,
  playground,
}) => {
  await playground.open({ warmup: 0, duration: 100, t: 0 });
  await choose(page, { "walk.csv": WALK, "day.csv": LOG });
  await expect(page).toHaveURL(/workload.file/);
  await page.locator(".notice", { hasText: "walk.csv" }).getByText("Undo").click();
  await expect(page).not.toHaveURL(/mobility.file/);
  await expect(page).toHaveURL(/workload.file/);
  await expect(page.locator(":focus")).toBeAttached();

  await playground.type("Seed", 7);
  const review = async () => {
    await page.locator("details", { hasText: "day.csv" }).locator("summary").click();
    await playground.button("How it was read").click();
  };
  await review();
  await playground.type("From", 4);
  await expect(page).toHaveURL(/seed=7.*read.requests=from:4/);
  await playground.button("Close").click();
  await playground.settled();

  await page.reload();
  await review();
  const chooser = page.waitForEvent("filechooser");
  await playground.button("Open the file").click();
  await (await chooser).setFiles({ name: "day.csv", mimeType: "", buffer: Buffer.from(LOG) });
  await expect(page.getByRole("dialog")).toContainText("outside the time window: 1");
});

test("fields stay under the hand when items begin to change, and when that is undone", async ({
  page,
  playground,
}) => {
  await playground.open({ ...LINE, t: 10 });
  const group = page.locator("details", { has: page.locator("[id='set-updates.interval']") });
  await group.locator("summary").click();
  await group.locator("[id='set-updates.interval']").fill("100");
  await page.keyboard.press("Tab");
  await expect(page).toHaveURL(/updates.interval=100/);
  await expect(group.locator(":focus")).toBeInViewport();
  await expect(group.getByLabel("Consistency", { exact: true })).toBeVisible();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page).not.toHaveURL(/updates.interval/);
  await expect(group.locator(":focus")).toBeInViewport();
});
