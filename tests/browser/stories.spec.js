// Following a request: its steps, its diagram, the inspector beside it, and finding one.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { expectNoFinding } from "./support/axe.js";
import { LINE, test } from "./support/playground.js";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const WIFI = { protocol: "direct", channel: "wifi", routing: "aodv" };

const scene = (events, more) => ({ ...LINE, events: `${LINE.events};${events}`, t: 1, ...more });
const steps = (page) => page.locator(".story li");
const caption = (page) => page.locator(".caption p");
const turnTo = (page, words) =>
  page.locator(".story").getByRole("button", { name: words }).first().click();
const arrows = (page) => page.getByRole("group", { name: "Sequence diagram" }).getByRole("button");
const labelsOf = (rows) =>
  rows.evaluateAll((all) => all.map((it) => it.ariaLabel.replace(/, at .*/, "")));

test("a hop to a node that has left is told as sent and lost, never as arriving", async ({
  page,
  playground,
}) => {
  await playground.open(scene("2:ask:2:6;3:move:0:100:390;4:ask:2:7", { ...WIFI, t: 3.5 }));
  await playground.button("Step one request").click();
  await expect(steps(page)).toContainText([
    "The request travels 1 hop to node 1.",
    "Node 1 tries 7 times to send the request to node 0, but it does not arrive.",
    "the request fails",
  ]);
  await expect(steps(page).filter({ hasText: /hops? to node 0/ })).toHaveCount(0);
  await playground.button("Diagram").click();
  await page.getByLabel("Show 802.11 frames").check();
  await expect(arrows(page).filter({ hasText: "RTS, try 7" })).toHaveAccessibleName(
    /^Node 1 to node 0: RTS, try 7, lost/,
  );
});

test("a route search has its own mark, and its repeats say that no reply came", async ({
  page,
  playground,
}) => {
  await playground.open(scene("2:ask:3:7", { ...WIFI, timeout: 5 }));
  await expect(playground.button("Route search")).toBeVisible();
  await playground.button("Step one request").click();
  await expect(steps(page)).toContainText([
    "Node 3 needs a route",
    /After [\d.]+ s, no reply has come, so node 3 floods another route request, which reaches nobody/,
    "has had no reply to its route request. The request fails",
  ]);
});

test("the diagram unfolds into frames, moves the map, outlasts a reload and is saved", async ({
  page,
  playground,
}) => {
  await playground.open(scene("2:ask:0:7", WIFI));
  await playground.button("Step one request").click();
  await playground.button("Diagram").click();
  await expect
    .poll(() => labelsOf(arrows(page)))
    .toEqual(
      expect.arrayContaining([
        "Node 0: wants item 7",
        "Source 4 to node 0: route reply",
        "Node 0 to source 4: request",
        "Source 4 to node 0: item",
        "Node 0: served: source, 1 hop",
      ]),
    );
  await page.getByLabel("Show 802.11 frames").check();
  const exchange =
    "Node 0 to source 4: RTS;Source 4 to node 0: CTS;Node 0 to source 4: data: request;Source 4 to node 0: ACK";
  await expect.poll(async () => (await labelsOf(arrows(page))).join(";")).toContain(exchange);
  await turnTo(page, "data: item");
  await expect(caption(page)).toContainText("Source 4 sends the item");
  await page.keyboard.press("Home");
  await expect(caption(page)).toContainText("Node 0 wants item 7");
  await turnTo(page, "data: request");
  await expect(page).toHaveURL(/step=4/);
  await expectNoFinding(page);

  await page.reload();
  await expect(caption(page)).toContainText("The request travels 1 hop");
  const download = page.waitForEvent("download");
  await playground.button("Save as SVG").click();
  const svg = readFileSync(await (await download).path(), "utf8");
  const read = (text) => {
    const saved = new DOMParser().parseFromString(text, "image/svg+xml");
    return [...saved.querySelectorAll("text, parsererror")].map((it) => it.textContent);
  };
  expect(await page.evaluate(read, svg)).toEqual(
    expect.arrayContaining(["Node 0 asks for item 7", "Source 4", "RTS", "data: item"]),
  );
  expect(svg).not.toMatch(/var\(|<!--/);
});

test("the inspector shows a cache as it is at the story's step", async ({ page, playground }) => {
  const more = { "cache.size": 1, t: 10, node: 2, item: 7 };
  await playground.open(scene("1:ask:2:6;20:ask:2:7", more));
  await playground.button("Step one request").click();
  await expect(caption(page)).toContainText("1 of 7");
  await playground.button("Inspect").click();
  const held = page.getByRole("region", { name: "Cache" }).getByRole("rowheader");
  for (let step = 1; step <= 7; step++) {
    const isKept = step >= 6;
    await expect(caption(page)).toContainText(`${step} of 7`);
    await expect(held).toHaveText([isKept ? /^\s*7/ : /^\s*6/]);
    await expect(page.locator(".copies")).toContainText(isKept ? "in 1 cache" : "in 0 caches");
    await expect(playground.canvas).toHaveAccessibleName(isKept ? /holds 7\.$/ : /holds 6\.$/);
    if (step < 7) await playground.button("Next step").click();
  }
});

test("a story that waits long shows the network as it was at each step", async ({
  page,
  playground,
}) => {
  await playground.open(scene("2:ask:3:7;10:off:1", { ...WIFI, timeout: 60 }));
  await playground.button("Step one request").click();
  await expect(caption(page)).toContainText("1 of");
  await expect(playground.canvas).toHaveAccessibleName(/0 switched off/);
  await steps(page).last().getByRole("button").click();
  await expect(playground.canvas).toHaveAccessibleName(/1 switched off/);
  await turnTo(page, "needs a route");
  await expect(playground.canvas).toHaveAccessibleName(/0 switched off/);
});

test("a zoomed map goes to where the story plays", async ({ page, playground }) => {
  await playground.open(scene("2:ask:2:7", { zoom: 6, centre: "0.1,0.5" }));
  await playground.button("Step one request").click();
  await expect(page).toHaveURL(/zoom=6&centre=0\.9/);
  await turnTo(page, "sends the item");
  // The way runs from 600 m to 1,180 m of 1,200.
  await expect(page).toHaveURL(/zoom=[12]\.\d+&centre=0\.7/);
});

test("the list is filtered by outcome, node and route search, and Next finds such a request", async ({
  page,
  playground,
}) => {
  const listed = page.locator(".recent li");
  await playground.open(scene("2:ask:2:5;3:ask:2:6;4:ask:3:7;8:ask:2:8", WIFI));
  await playground.button("Requests").click();
  await expect(page.getByText("None so far")).toBeVisible();
  await playground.field("Route").selectOption("Not searched");
  await playground.button("Next").click();
  await expect(caption(page)).toContainText("Node 2 wants item 6");
  await playground.field("Route").selectOption("Any");
  await playground.field("Outcome").selectOption("Failed");
  await expect(page.getByText("None like that so far")).toBeVisible();
  await playground.button("Next").click();
  await expect(listed).toHaveText([/Node 3, item 7/]);

  await playground.button("Next").click();
  await expect(page.getByText("There is no such request")).toBeVisible();
  await expect(playground.clock).toHaveText("6.0 s");
  await playground.field("Outcome").selectOption("Any");
  await expect(listed).toHaveCount(2);
  await playground.field("Asked by").selectOption({ label: "2" });
  await expect(listed).toHaveText([/Node 2, item 6/]);
});

test("a presentation without requests stays put, and Space steps after a click on the map", async ({
  page,
  playground,
}) => {
  await playground.open(scene("2:ask:2:7", { t: 10 }));
  await playground.button("Present").click();
  await expect(page.getByRole("region", { name: "Presentation" })).toBeFocused();
  await page.keyboard.press("PageDown");
  await expect(page.getByText("There is no request from here")).toBeVisible();
  await expect(playground.clock).toHaveText("10.0 s");
  await playground.field("Time").fill("10");
  await playground.canvas.click({ position: { x: 30, y: 200 } });
  await page.keyboard.press("Space");
  await expect(caption(page)).toContainText("Node 2 wants item 7");
});
