import { expect } from "@playwright/test";
import { runCommand } from "./support/command.js";
import { LINE, linkTo, SHORT, test } from "./support/playground.js";

const WHOLLY = { ratio: 1 };

test("at 1280 by 720 all that plays is on one screen, in every arrangement", async ({
  page,
  playground,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  const scenes = [
    [{ ...SHORT, t: 20000 }, "lim"],
    [{ ...SHORT, t: 20000, view: "split" }, "lim"],
    [{ t: 10 }, "chan"],
    [{ t: 10, view: "split" }, "chan"],
  ];
  for (const [settings, preset] of scenes) {
    await playground.open(settings, preset);
    const parts = [
      playground.button("Play"),
      playground.field("Time"),
      playground.field("Cache size slider"),
      page.locator("hop-network").last(),
      page.locator(".score dd").first(),
    ];
    for (const part of parts) await expect(part).toBeInViewport(WHOLLY);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(720);
  }
  await page.getByText("All measures").click();
  await page.locator("summary", { hasText: /^Energy/ }).click();
  await expect(playground.button("Play")).toBeInViewport(WHOLLY);
});

test("presets go by their idea, and lead with their paper's measure", async ({
  page,
  playground,
}) => {
  await playground.open({ battery: 0.5, duration: 200, t: 200 }, "leu");
  await expect(playground.idea("Leu")).toHaveText(/Spare weak batteries\s+Leu, Lin and Lee/);
  const titles = page.locator(".score h2");
  await expect(titles).toContainText(["First battery empty", "Nodes alive", "Requests served"]);
  const { first_death_s, live_nodes } = runCommand(page.url());
  await expect(playground.scores("First battery empty").first()).toHaveText(
    `${Math.round(first_death_s)}s`,
  );
  await expect(playground.scores("Nodes alive").first()).toHaveText(`${live_nodes}`);
  await playground.idea("Chan").click();
  await expect(titles.first()).toHaveText("Energy per request");
});

test("a term explains itself on hover and on focus, until Escape", async ({ page, playground }) => {
  await playground.open({ ...LINE, t: 0 });
  const tip = page.getByRole("tooltip");
  await playground.button("Cut off").hover();
  await expect(tip).toContainText("No chain of links");
  await page.mouse.move(0, 0);
  await expect(tip).toBeHidden();
  const gamma = page.getByRole("button", { name: /What is this: Admission distance/ });
  await gamma.focus();
  await expect(gamma).toHaveAccessibleDescription(/keeps/);
  await expect(tip).toBeInViewport(WHOLLY);
  await page.keyboard.press("Escape");
  await expect(tip).toBeHidden();
});

test("a dragged slider gives the command's numbers at the same moment, in one history entry", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SHORT, t: 25000 });
  const entries = await page.evaluate(() => history.length);
  const { x, y, width, height } = await playground
    .field("Admission distance Γ slider")
    .boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  for (const gamma of [3, 1]) {
    await page.mouse.move(x + 7 + ((width - 14) * gamma) / 8, y + height / 2);
    const row = runCommand(linkTo({ ...SHORT, gamma }), "--until", "25000");
    await expect(playground.scores().first()).toHaveText(`${row.throughput_pct.toFixed(1)}%`);
  }
  await page.mouse.up();
  await expect(playground.field("Admission distance Γ (hops)")).toHaveValue("1");
  expect(await page.evaluate(() => history.length)).toBe(entries + 1);
});

test("sliders keep a cache's unit, and take the lowest speed along", async ({
  page,
  playground,
}) => {
  await playground.open({ t: 1, "cache.size": "2%" }, "leu");
  await playground.field("Cache size slider").press("ArrowRight");
  await expect(playground.field("Cache size")).toHaveValue("3%");
  await playground.field("Highest speed slider").press("ArrowLeft");
  await expect(page).toHaveURL(/speed_min=5&mobility.speed_max=5/);
});

test("a change leaves a paused run paused where it was, and a playing one playing", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SHORT, t: 21000 });
  const changes = [
    () => playground.type("Nodes", 50),
    () => playground.field("Policy").selectOption("LRU"),
    () => playground.field("Compare with").selectOption("FIFO"),
    () => playground.button("New seed").click(),
  ];
  for (const change of changes) {
    await change();
    await playground.settled();
    await expect(playground.button("Play")).toBeVisible();
    await expect(playground.clock).toHaveText("21,000 s");
  }
  await playground.button("Play").click();
  await playground.type("Nodes", 40);
  await expect(page).toHaveURL(/^(?!.*&t=).*nodes=40/);
  await expect(playground.button("Pause")).toBeVisible();
  await expect.poll(() => playground.time()).toBeGreaterThan(21000);
});

test("two custom schemes each have their formulas, and a scheme against itself is pointed out", async ({
  page,
  playground,
}) => {
  const scene = { ...SHORT, "cache.size": 4, nodes: 100 };
  const expectSameAs = async (scheme, settings) => {
    const row = runCommand(linkTo({ ...scene, ...settings }));
    await expect(playground.scores("Energy per request").nth(scheme)).toHaveText(
      `${(row.energy_uj / 1000).toPrecision(3)}mJ`,
    );
    await expect(page.locator("[data-measure=served] td").nth(scheme)).toHaveText(
      row.served.toLocaleString("en"),
    );
  };
  await playground.open({ ...scene, policy: "custom", "vs.policy": "custom", t: 30000 });
  await page.getByText("All measures").click();
  const same = page.getByText("Both schemes are the same");
  await expect(same).toBeVisible();
  await playground.type("Eviction score", "-age");
  await expect(same).toHaveCount(0);
  await expectSameAs(0, { policy: "fifo", admission: "gamma" });
  await expectSameAs(1, { policy: "tds-n" });
  const second = "Eviction score of the second scheme";
  await playground.type(second, "-idel");
  await expect(playground.field(second)).toHaveAccessibleDescription(/did you mean idle/);
  await playground.type(second, "-idle");
  await expectSameAs(1, { policy: "lru", admission: "gamma" });
  await playground.type(second, "0/0");
  await expect(playground.field(second)).toHaveAccessibleDescription(/no finite number/);
  await expect(playground.field("Eviction score")).not.toHaveAccessibleDescription(/finite/);
  await playground.type("Admission rule", "idle/age");
  await expect(playground.field("Admission rule")).toHaveAccessibleDescription(/is not kept/);

  await playground.open({ ...LINE, "vs.policy": "tds-d", t: 0 });
  await expect(same).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true });

  test("a tapped node shows with its inspector, and a tapped term with its meaning", async ({
    page,
    playground,
  }) => {
    await playground.open({ ...LINE, "area.height": 1200, events: "0:move:0:600:1000", t: 1 });
    await playground.canvas.scrollIntoViewIfNeeded();
    await playground.canvas.tap();
    await expect(page.getByRole("heading", { name: "Source 4" })).toBeInViewport(WHOLLY);
    const sheet = await page.getByRole("complementary").boundingBox();
    const map = await playground.canvas.boundingBox();
    expect(map.y + map.height).toBeLessThanOrEqual(sheet.y + 1);
    await playground.button("Close the inspector").tap();
    await playground.button("Cut off").tap();
    await expect(page.getByRole("tooltip")).toBeInViewport(WHOLLY);
    await playground.clock.tap();
    await expect(page.getByRole("tooltip")).toBeHidden();
  });
});
