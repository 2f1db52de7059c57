import { expect } from "@playwright/test";
import { LINE, test } from "./support/playground.js";

const story = (page) => page.locator(".story li");

const withEvents = (events, more) => ({
  ...LINE,
  policy: "lru",
  events: `${LINE.events};${events}`,
  ...more,
});

async function askAgain(playground) {
  await playground.button("Inspect").click();
  await playground.type("Item to ask for", 7);
  await expect(story(playground.page).first()).toContainText("Node 2 wants item 7");
}

test("an item that is updated by hand leaves a stale copy, which is marked and counted", async ({
  page,
  playground,
}) => {
  await playground.open(withEvents("1:ask:2:7", { t: 10, node: 2, item: 7 }));
  await expect(playground.scores("Stale answers")).toHaveCount(0);
  await playground.button("Update item 7").click();
  await expect(page.getByRole("region", { name: "Cache" })).toContainText("stale for");
  await expect(page.getByText("Stale copy")).toBeVisible();
  expect(page.url()).toContain(":update:7");
  await askAgain(playground);
  await expect(story(page).nth(-2)).toContainText("The copy is stale");
  await expect.poll(() => playground.numbers("Stale answers")).toEqual([50, 0]);
});

test("a story tells of expiry", async ({ page, playground }) => {
  const ttl = { consistency: "ttl", "consistency.ttl": 5, t: 10, node: 2 };
  await playground.open(withEvents("1:ask:2:7", ttl));
  await askAgain(playground);
  await expect(story(page).nth(1)).toContainText("has expired");
});

test("a story tells of validation", async ({ page, playground }) => {
  const validate = { consistency: "validate", t: 10, node: 2 };
  await playground.open(withEvents("1:ask:2:7;5:update:7", validate));
  await askAgain(playground);
  await expect(story(page)).toContainText([
    "finds it in its own cache",
    "asks whether the item has changed. That travels 3 hops to source 4",
    "sends the new version",
    "served by source 4",
  ]);
});

test("reports that come later than the timeout get a warning", async ({ page, playground }) => {
  await playground.open({ ...LINE, "updates.interval": 100, consistency: "reports" });
  await expect(page.getByText("reports come every 20 s")).toBeVisible();
});
