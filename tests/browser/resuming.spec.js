// What a story shows at each step, and what a link or a reload brings back.

import { expect } from "@playwright/test";
import { LINE, linkTo, test } from "./support/playground.js";

/** Node 2 has room for one item, and fetches item 7 in place of item 6. */
const EVICTING = { ...LINE, "cache.size": 1, events: `${LINE.events};1:ask:2:6;20:ask:2:7` };

const WALK = "time,node,x,y\n0,a,0,0\n30,a,900,600\n0,b,450,350\n";

test.use({ contextOptions: { reducedMotion: "reduce" } });

const turnTo = (page, words) => page.locator(".story").getByRole("button", { name: words }).click();

async function openWalk(page, content = WALK) {
  const file = { name: "walk.csv", mimeType: "", buffer: Buffer.from(content) };
  await page.locator("hop-import input").setInputFiles(file);
  await expect(page).toHaveURL(/mobility.file=walk.csv/);
}

test("the map shows a copy only once the story has told of it", async ({ page, playground }) => {
  await playground.open({ ...EVICTING, t: 10 });
  await playground.button("Step one request").click();
  await expect(page.locator(".caption")).toContainText("Node 2 wants item 7");
  await expect(playground.canvas).toHaveAccessibleName(/Node 2 holds 6\.$/);
  await turnTo(page, "keeps a copy");
  await expect(playground.canvas).toHaveAccessibleName(/Node 2 holds 7\.$/);
  await turnTo(page, "sends the item");
  await expect(playground.canvas).toHaveAccessibleName(/Node 2 holds 6\.$/);
});

test("a battery that a request drains is empty only at its story's end", async ({
  page,
  playground,
}) => {
  await playground.open({ ...LINE, battery: 0.002, events: `${LINE.events};5:ask:2:7`, t: 1 });
  await playground.button("Step one request").click();
  await expect(page.locator(".caption")).toContainText("1 of");
  await expect(playground.canvas).toHaveAccessibleName(/ 0 drained/);
  await page.locator(".story li button").last().click();
  await expect(playground.canvas).toHaveAccessibleName(/ [1-3] drained/);
});

test("a link brings back the open story at its step, and the zoom", async ({
  page,
  playground,
}) => {
  await playground.open({ ...EVICTING, t: 10 });
  await playground.button("Step one request").click();
  await turnTo(page, "Source 4 answers");
  await page.mouse.dblclick(...(await playground.pixelOf(1000, 300)));
  await expect(page).toHaveURL(/story=19.999:1&step=3&zoom=2&centre=0\.6/);
  const link = page.url();

  await page.goto("about:blank");
  await page.goto(link);
  await expect(page.locator(".caption")).toContainText("3 of 7 Source 4 answers");
  await expect(page).toHaveURL(link);
  // Node 1 was 100 m below the point zoomed in on, and now seems 200 m below.
  await page.mouse.click(...(await playground.pixelOf(1000, 100)));
  await expect(page.getByRole("heading", { name: "Node 1" })).toBeVisible();
  await playground.button("Close the story").click();
  await playground.button("Show the whole area").click();
  await expect(page).not.toHaveURL(/story|step|zoom|centre/);
});

test("a story or a zoom that a link gets wrong leaves the scene as it is", async ({
  page,
  playground,
}) => {
  for (const wrong of [
    { story: "3:999", zoom: "big" },
    { story: "x", step: -1, zoom: -2 },
  ]) {
    await page.goto(linkTo({ ...EVICTING, t: 30, ...wrong }));
    await expect(playground.canvas).toHaveAccessibleName(/Node 2 holds 7/);
    await expect(playground.clock).toHaveText("30.0 s");
    await expect(page.locator(".caption")).toHaveCount(0);
    await expect(playground.button("Show the whole area")).toBeDisabled();
  }
});

test("an opened file outlasts a reload, whatever else takes its name, until it is cleared", async ({
  page,
  context,
  playground,
}) => {
  await playground.open({ warmup: 0, duration: 100, t: 0 });
  await openWalk(page);
  await expect(page.locator(".colophon")).toContainText("This browser keeps under 0.1 MB");
  const other = await context.newPage();
  await other.goto(page.url());
  await expect(other.locator(".notices")).toContainText("Using a file kept in this browser");
  await openWalk(other, `${WALK}0,c,10,10\n`);
  await expect(other.locator("hop-network canvas")).toHaveAccessibleName(/^3 nodes/);

  await page.reload();
  await expect(playground.canvas).toHaveAccessibleName(/^2 nodes/);
  await expect(page.locator(".notices .notice")).toHaveCount(0);
  await playground.button("Clear them").click();
  await expect(playground.button("Clear them")).toBeHidden();
  await page.reload();
  await expect(page.locator(".notices")).toContainText("This scenario needs its data");
});

test("the store drops what other builds left once it is over its limit", async ({
  page,
  playground,
}) => {
  await playground.open({ warmup: 0, duration: 100, t: 0 });
  await page.evaluate(async () => {
    const opening = indexedDB.open("hopcache");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("labels", "readwrite");
    transaction.objectStore("labels").put({ id: "older", bytes: 150e6, used: 1 });
    transaction.objectStore("labels").put({ id: "newer", bytes: 50e6, used: 2 });
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  });
  await openWalk(page);
  await expect(page.locator(".colophon")).toContainText("This browser keeps 50.0 MB");
});

test("where storage is denied a file still opens, and a reload asks for it", async ({
  page,
  playground,
}) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["indexedDB", "localStorage"]) Object.defineProperty(window, name, { get });
  });
  await page.goto("./");
  await playground.settled();
  await openWalk(page);
  await expect(playground.canvas).toHaveAccessibleName(/^2 nodes/);
  await page.reload();
  await expect(page.locator(".notices")).toContainText("This scenario needs its data");
});
