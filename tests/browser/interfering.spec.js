import { expect } from "@playwright/test";
import { LINE, test } from "./support/playground.js";

const story = (page) => page.locator(".story li");

async function ask(playground, node, item) {
  await playground.button("Inspect").click();
  await playground.type("Node", node);
  await expect(playground.page.getByRole("heading", { name: `Node ${node}` })).toBeVisible();
  await playground.type("Item to ask for", item);
  await expect(story(playground.page).first()).toContainText(`Node ${node} wants item ${item}`);
}

test("a request's story says who answered, why a copy was kept or not, and the cost", async ({
  page,
  playground,
}) => {
  await playground.open({ ...LINE, t: 10 });
  await ask(playground, 2, 7);
  await expect(story(page)).toContainText([
    "does not have it",
    "reaches 3 nodes, up to 3 hops away",
    "Source 4 answers",
    "confirms over 3 hops to source 4",
    "travels 3 hops to node 2",
    "Node 2 keeps a copy",
    // Three broadcasts of 32 B heard five times, six unicasts of 32 B and three of 1000 B.
    "It cost 12 transmissions and 16.3 mJ",
  ]);
  await story(page).first().getByRole("button").click();
  await playground.button("Next step").click();
  await expect(page.locator(".caption")).toContainText("2 of 7");

  await ask(playground, 1, 7);
  await expect(story(page).nth(-2)).toContainText(
    "keeps no copy: it came only 1 hop, fewer than Γ = 2",
  );
  await ask(playground, 3, 7);
  await expect(story(page).last()).toContainText("fails: no path led to a source or a copy");

  await page.getByRole("button", { name: /Node 3, item 7/ }).click();
  await expect(page.locator(".caption")).toContainText("1 of");
});

test("under AODV a story shows the search for a route", async ({ page, playground }) => {
  await playground.open({ ...LINE, protocol: "direct", channel: "wifi", routing: "aodv", t: 10 });
  await ask(playground, 2, 7);
  await expect(story(page)).toContainText([
    "Node 2 needs a route",
    "Source 4 replies with a route",
    "travels 3 hops to source 4",
  ]);
});

test("a clicked node shows its cache and next victim, and an item its copies", async ({
  page,
  playground,
}) => {
  const events = `${LINE.events};1:ask:1:5;2:ask:2:6;3:ask:2:7`;
  await playground.open({ ...LINE, policy: "lru", battery: 1, events, t: 10 });
  await page.mouse.click(...(await playground.pixelOf(1180, 200)));
  const cache = page.getByRole("region", { name: "Cache" });
  await expect(cache).toContainText("2 of 16 items");
  await expect(cache.getByRole("rowheader")).toHaveText([/6\s+next out/, /7\s*$/]);
  await expect(page.locator(".facts")).toContainText("995 mJ left, 99.5%");
  await playground.button("Show the copies of item 7").click();
  await expect(page.locator(".copies")).toContainText(/Item 7 is in 1 cache.*\s+2/);
});

test("dragging and switching off are events that replay, undo and scrub away", async ({
  page,
  playground,
}) => {
  await playground.open({ ...LINE, t: 10 });
  await expect(playground.canvas).toHaveAttribute("aria-label", /3 links\. 1 cut off/);
  await page.mouse.move(...(await playground.pixelOf(100, 200)));
  await page.mouse.down();
  await page.mouse.move(...(await playground.pixelOf(400, 200)), { steps: 3 });
  await page.mouse.up();
  await expect(page).toHaveURL(/;10:move:3:(399|40[01]):(199|20[01])/);
  await expect(playground.canvas).toHaveAttribute("aria-label", /4 links\. 0 cut off/);

  await page.mouse.click(...(await playground.pixelOf(600, 200)));
  await playground.button("Switch off").click();
  await expect(page).toHaveURL(/;10:off:4/);
  await page.reload();
  await expect(playground.canvas).toHaveAttribute("aria-label", /2 links\. 4 cut off/);
  await playground.field("Time").fill("50");
  await expect(playground.canvas).toHaveAttribute("aria-label", /3 links\. 1 cut off/);
  await playground.button("Inspect").click();
  await playground.button("Undo: Source 4 is switched off").click();
  await expect(page).not.toHaveURL(/off:4/);
});

test("zooming and panning change which node a click finds", async ({ page, playground }) => {
  await playground.open({ ...LINE, t: 10 });
  const middle = await playground.pixelOf(600, 200);
  await playground.button("Zoom in").click();
  await page.mouse.move(middle[0], middle[1] + 80);
  await page.mouse.down();
  await page.mouse.move((await playground.pixelOf(600 - 200 * 1.6, 200))[0], middle[1] + 80, {
    steps: 2,
  });
  await page.mouse.up();
  await page.mouse.click(...middle);
  await expect(page.getByRole("heading", { name: "Node 0" })).toBeVisible();
  await playground.button("Show the whole area").click();
  await page.mouse.click(...middle);
  await expect(page.getByRole("heading", { name: "Source 4" })).toBeVisible();
});

test("side by side, one world has two sets of caches", async ({ page, playground }) => {
  await playground.open({ ...LINE, events: `${LINE.events};1:ask:2:5`, t: 10 });
  await playground.button("Side by side").click();
  await expect(page).toHaveURL(/view=split/);
  await expect(page.locator("hop-network canvas").last()).toHaveAttribute("aria-label", /3 links/);
  await page.mouse.click(...(await playground.pixelOf(1180, 200)));
  await expect(page.getByRole("region", { name: "Cache" })).toContainText("1 of 16 items");
  await playground.button("No cache").click();
  await expect(page.getByRole("region", { name: "Cache" })).toContainText("It holds nothing");
});

test("interventions stay with their source when the number of nodes changes", async ({
  page,
  playground,
}) => {
  await playground.open({ ...LINE, events: "1:off:3;2:off:4", t: 10 });
  await playground.type("Nodes", 9);
  await expect(page).toHaveURL(/events=1:off:3;2:off:9/);
  await playground.type("Nodes", 3);
  await expect(page.getByText("an intervention needs node 3")).toBeVisible();
});

test("under relocation, a story says why the item was not kept", async ({ page, playground }) => {
  await playground.open({ t: 99 }, "leu");
  await ask(playground, 5, 77);
  await expect(story(page).filter({ hasText: "chose at the last relocation" })).toHaveCount(1);
});
