import { expect } from "@playwright/test";
import { expectNoFinding } from "./support/axe.js";
import { runCommand } from "./support/command.js";
import { test } from "./support/hosts.js";

const SMALL = { duration: 100, warmup: 0, nodes: 6, t: 0 };

/** S - A - B, where B holds item 1 and is switched off at 5 s. */
const BUILT = {
  warmup: 0,
  duration: 100,
  "area.width": 1000,
  "area.height": 500,
  "layout.nodes": "A:300:250;B:500:250:1",
  "layout.sources": "S:100:250",
  "items.count": 8,
  events: "5:off:1;6:move:0:310:250;7:off:2",
  t: 0,
};

const mark = (page, name) =>
  page.getByRole("button", { name: new RegExp(`^(Node|Source) ${name} at`) });
const summary = (page) => page.locator("hop-editor .foot [role=status]");
const linked = (page, key) => new URLSearchParams(new URL(page.url()).hash).get(key);

test("a network built with the mouse is in the link, outlasts changes and runs in the command", async ({
  page,
  playground,
}) => {
  await playground.open(SMALL);
  await playground.button("Edit network").click();
  await playground.button("Empty").click();
  await expect(summary(page)).toHaveText("Add a node, to ask for items.");
  const board = await page.locator(".board svg").boundingBox();
  const pixel = (x, y) => [
    board.x + (board.width * x) / 1250,
    board.y + board.height * (1 - y / 700),
  ];
  for (const x of [200, 400, 600, 1200]) await page.mouse.click(...pixel(x, 400));
  await mark(page, "A").click();
  await page.getByLabel("Is a source").check();
  await expect(summary(page)).toHaveText("3 nodes, 1 source and 2 links. D cannot reach a source.");
  await mark(page, "D").hover();
  await page.mouse.down();
  await page.mouse.move(...pixel(800, 400), { steps: 4 });
  await page.mouse.up();
  await expect(summary(page)).toContainText("3 links. Every node can reach a source.");
  await playground.button("Undo").click();
  await expect(summary(page)).toContainText("D cannot reach");
  await playground.button("Redo").click();
  await playground.type("Name", "B");
  await expect(page.getByText("The name B is taken.")).toBeVisible();
  await expectNoFinding(page, "dialog");
  await playground.type("Name", "<i>Far & away");
  await playground.button("Item 2").click();
  await playground.button("Item 0").click();
  await playground.button("Use this network").click();

  const place = "\\d{3}:\\d{3}";
  const nodes = new RegExp(`^B:${place};C:${place};<i>Far & away:${place}:2,0$`);
  await expect.poll(() => linked(page, "layout.nodes")).toMatch(nodes);
  await playground.type("Seed", 5);
  await playground.button("Reset").click();
  await page.getByLabel("Time", { exact: true }).press("End");
  await expect(page).toHaveURL(/seed=5.*&t=2000&/);
  await playground.settled();
  await expect(playground.canvas).toHaveAttribute("aria-label", /^3 nodes and 1 source .* 3 links/);
  const { hops } = runCommand(page.url());
  await expect(playground.scores("Distance to the item").first()).toContainText(hops.toFixed(2));
});

test("each shape has the links that its name promises, at any radio range", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SMALL, range: 7 });
  await playground.button("Edit network").click();
  for (const [shape, nodes, links] of [
    ["Line", 5, 5],
    ["Grid", 11, 3 * 3 + 2 * 4],
    ["Ring", 7, 8],
    ["Two clusters", 8, 5 + 2 + 5],
  ]) {
    await playground.button(shape).click();
    await expect(summary(page)).toContainText(`${nodes} nodes, 1 source and ${links} links. Every`);
  }
  await playground.button("The map").click();
  await expect(summary(page)).toContainText("6 nodes, 1 source and 0 links.");
  await playground.button("Two clusters").click();
  await mark(page, "D").press("Delete");
  await expect(summary(page)).toContainText("E, F, G and H cannot reach a source.");
  await playground.button("Use this network").click();
  await expect(playground.canvas).toHaveAttribute("aria-label", /10 links\. 4 cut off/);
});

test("the keyboard alone edits a network, and interventions follow their nodes", async ({
  page,
  playground,
}) => {
  await playground.open(BUILT);
  await playground.button("Edit network").press("Enter");
  await mark(page, "B").press("Shift+ArrowUp");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await page.keyboard.type("Bus\n");
  await playground.button("Add node").press("Enter");
  await mark(page, "A").press("Delete");
  await expect(mark(page, "Bus")).toBeFocused();
  await page.keyboard.press("Control+z");
  await expect(mark(page, "A")).toBeVisible();
  await page.keyboard.press("Control+Shift+z");

  await page.keyboard.press("Escape");
  await expect(playground.button("Edit network")).toBeFocused();
  expect(linked(page, "layout.nodes")).toBe(BUILT["layout.nodes"]);
  await page.keyboard.press("Enter");
  await playground.button("Use this network").press("Enter");
  await expect.poll(() => linked(page, "layout.nodes")).toBe("Bus:510:300:1;B:710:300");
  expect(linked(page, "events")).toBe("5:off:0;7:off:2");
});

test("an embed has the editor only if its exercise allows the layout", async ({
  page,
  playground,
}) => {
  const exercise = { ...BUILT, events: "", embed: 1, goal: "hops<=1" };
  await playground.open(exercise);
  await expect(playground.button("Zoom in")).toBeVisible();
  for (const tool of ["Edit network", "Present", "Export"])
    await expect(playground.button(tool)).toBeHidden();
  await page.goto("about:blank");
  await playground.open({
    ...exercise,
    "workload.interval": 5,
    allow: "layout.nodes,layout.sources",
  });
  await playground.button("Edit network").click();
  await mark(page, "S").click();
  await playground.type("From left (m)", 400);
  await playground.button("Use this network").click();
  await playground.button("Check").click();
  await expect(page.getByText("Goal met")).toBeVisible();
});
