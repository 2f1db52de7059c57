import { expect } from "@playwright/test";
import { LINE, SHORT, test } from "./support/playground.js";

test("Lim's scenario is running on arrival, past its warm-up, and beats no cache", async ({
  page,
  playground,
}) => {
  await page.goto("./");
  await playground.settled();
  await expect(page).toHaveURL(/#v=1&preset=lim$/);
  await expect.poll(() => playground.time()).toBeGreaterThan(200_400);
  const [cached, bare] = await playground.numbers();
  expect(cached).toBeGreaterThan(bare + 10);
  await expect(
    page.getByRole("img", { name: /^Throughput \(%\) over time\. TDS_D: \d/ }),
  ).toBeVisible();
  await expect(playground.canvas).toHaveAttribute("aria-label", /200 nodes and 1 source/);
});

test("pausing puts the time in a link that gives the same numbers", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SHORT, speed: 1000 });
  await expect.poll(() => playground.time()).toBeGreaterThan(20_200);
  await playground.button("Pause").click();
  await expect(page).toHaveURL(/&t=\d/);
  const before = await page.locator("hop-scores dd").allTextContents();
  await page.reload();
  await expect(page.locator("hop-scores dd")).toHaveText(before);
  await expect(playground.button("Play")).toBeVisible();
});

test("flat out, scrubbed back and played again, a run ends on the same numbers", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SHORT, t: 30000 });
  await expect(playground.scores().first()).toHaveText(/\d/);
  const atOnce = await page.locator("hop-scores dd").allTextContents();
  await playground.field("Time").fill("700");
  await expect(playground.clock).toHaveText("21,000 s");
  await expect(page.locator("hop-scores dd")).not.toHaveText(atOnce);
  await playground.field("Speed").press("End");
  await expect(page.locator(".speed")).toContainText("Flat out");
  await playground.button("Play").click();
  await expect(page).toHaveURL(/t=30000/);
  await expect(page.locator("hop-scores dd")).toHaveText(atOnce);
  await playground.button("Reset").click();
  await expect(playground.clock).toHaveText("20,000 s");
  await playground.field("Speed").press("Home");
  await playground.button("Watch the warm-up").click();
  await expect(page.getByText("Warming up").first()).toBeVisible();
});

test("an invalid value is explained beside its field and changes nothing", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SHORT, t: 20000 });
  await playground.type("Nodes", "-3");
  await expect(playground.field("Nodes")).toHaveAccessibleDescription(
    /out of range; use a number from 1/,
  );
  await expect(playground.field("Nodes")).toHaveValue("-3");
  expect(page.url()).not.toContain("nodes");
  await playground.type("Nodes", 60);
  await expect(playground.field("Nodes")).toHaveAttribute("aria-invalid", "false");
  await expect(playground.canvas).toHaveAttribute("aria-label", /^60 nodes/);
});

test("a value refused for another's sake is taken once that one changes", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SHORT, t: 20000 });
  await page.locator("summary", { hasText: /^Run/ }).click();
  await playground.type("Duration (s)", 500);
  await expect(playground.field("Duration (s)")).toHaveAccessibleDescription(/lower warmup/);
  await playground.type("Warm-up (s)", 100);
  await expect(page).toHaveURL(/duration=500&warmup=100/);
});

test("back and forward walk through the scenarios", async ({ page, playground }) => {
  await playground.open({ ...SHORT, t: 20000 });
  await playground.field("Policy").selectOption("LRU");
  await playground.field("Compare with").selectOption("TDS_T");
  await expect(page).toHaveURL(/policy=lru.*vs\.policy=tds-t/);
  await page.goBack();
  await page.goBack();
  await expect(playground.field("Policy")).toHaveValue("auto");
  await expect(playground.clock).toHaveText("20,000 s");
  await page.goForward();
  await expect(page.locator(".score dt").first()).toHaveText("LRU");
  await expect(page.locator(".score dt").nth(1)).toHaveText("No cache");
});

test("every paper and every protocol runs", async ({ page, playground }) => {
  await playground.open({ ...LINE, t: 0 });
  for (const [paper, nodes] of [
    ["Choudhary", 200],
    ["Young", 49],
    ["Leu", 50],
    ["Chan", 50],
  ]) {
    await playground.idea(paper).click();
    await expect(playground.canvas).toHaveAttribute("aria-label", new RegExp(`^${nodes} nodes`));
    await playground.settled();
    await expect(playground.scores().first()).toHaveText(/\d/);
  }
  await playground.button("Pause").click();
  const protocols = await playground.field("Protocol").locator("option").allTextContents();
  expect(protocols.length).toBeGreaterThanOrEqual(11);
  await playground.field("Compare with").selectOption("Nothing");
  const waiting = protocols.filter((it) => /^(Wait|Epidemic|Spray|PRoPHET|Query)/.test(it));
  expect(waiting).toHaveLength(5);
  for (const protocol of [...protocols.filter((it) => !waiting.includes(it)), ...waiting]) {
    await playground.field("Protocol").selectOption(protocol);
    if (protocol === waiting[0]) await page.getByRole("button", { name: /^Use the timed/ }).click();
    await expect(page.locator("#set-protocol[aria-invalid=true]")).toHaveCount(0);
    await playground.button("Step one request").click();
    await expect(page.locator(".story li").last()).toContainText(/is served|fails/);
    await playground.button("Settings").click();
  }
});

test("batteries run out on the canvas and in the lifetime table", async ({ page, playground }) => {
  await playground.open({ battery: 0.5, duration: 200, t: 200 }, "leu");
  await expect(playground.canvas).toHaveAttribute("aria-label", /[1-9]\d* drained/);
  const drained = Number(
    (await playground.canvas.getAttribute("aria-label")).match(/(\d+) drained/)[1],
  );
  await expect(
    page
      .getByRole("row", { name: /^Live nodes/ })
      .locator("td")
      .first(),
  ).toHaveText(`${50 - drained}`);
  await expect(page.getByRole("region", { name: "Energy by cause" })).toContainText("Upkeep");
});

test("over 802.11, failures are shown by cause and add up", async ({ page, playground }) => {
  await playground.open(
    { warmup: 100, duration: 400, "mobility.pause": 0, vs: "off", t: 400 },
    "young",
  );
  const failures = page.getByRole("region", { name: "Why requests failed" });
  await expect(failures).toContainText("Stale route");
  const shares = (await failures.locator("td").allTextContents()).map(Number);
  const [served] = await playground.numbers();
  expect(shares.reduce((sum, share) => sum + share, served)).toBeCloseTo(100, 0);
  await expect(page.getByRole("region", { name: "Latency" })).toContainText("95th percentile");
});

test("TDS_N typed as a custom policy ties with the built-in one", async ({ page, playground }) => {
  await playground.open({
    ...SHORT,
    "cache.size": 4,
    "vs.policy": "tds-n",
    speed: "max",
    t: 20000,
  });
  await playground.field("Policy").selectOption("Custom");
  await playground.type("Eviction score", "alert(1)");
  await expect(playground.field("Eviction score")).toHaveAttribute("aria-invalid", "true");
  await playground.type("Eviction score", "hops/max(hops_age,1)");
  await playground.button("Play").click();
  await expect(page).toHaveURL(/custom\.score=.*t=30000/);
  await page.getByText("All measures").click();
  const hits = page.locator("[data-measure=remote_hits] td");
  await expect(hits.first()).toHaveText(/^[1-9]/);
  await expect(hits.last()).toHaveText(await hits.first().textContent());
});

test("the form offers the settings that only the second scheme uses", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SHORT, policy: "lru", t: 21000 });
  const score = page.locator('[id="set-custom.score"]');
  await expect(score).toHaveCount(0);
  await playground.field("Compare with").selectOption({ label: "Custom" });
  await expect(score).toBeVisible();
});
