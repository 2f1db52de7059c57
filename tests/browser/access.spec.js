import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { LINE, SHORT, test } from "./support/playground.js";

async function expectNoSeriousFinding(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test("axe finds nothing serious in any panel, light or dark", async ({ page, playground }) => {
  await playground.open({ battery: 0.5, duration: 200, view: "split", t: 20 }, "leu");
  await playground.type("Nodes", "many");
  await expectNoSeriousFinding(page);
  await playground.button("Step one request").click();
  await expect(page.locator(".caption")).toBeVisible();
  await expectNoSeriousFinding(page);
  await playground.button("Use the dark theme").click();
  await playground.button("Inspect").click();
  await playground.type("Node", 1);
  await playground.type("Item", 0);
  await expect(page.getByRole("region", { name: "Cache" })).toBeVisible();
  await expectNoSeriousFinding(page);
});

test("the keyboard chooses, moves and zooms on the canvas", async ({ page, playground }) => {
  await playground.open({ ...LINE, t: 10 });
  await page.getByRole("application", { name: "Network" }).focus();
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByText("Chosen: source 4")).toBeAttached();
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByRole("heading", { name: "Node 3" })).toBeVisible();
  await page.keyboard.press("Shift+ArrowRight");
  await expect(page).toHaveURL(/10:move:3:225:200/);
  await playground.settled();
  await page.keyboard.press("Shift+ArrowRight");
  await expect(page).toHaveURL(/0:move:3:100:200;10:move:3:350:200&/);
  await page.keyboard.press("+");
  await expect(playground.button("Show the whole area")).toBeEnabled();
  await page.keyboard.press("Space");
  await expect(playground.button("Pause")).toBeVisible();
});

test("with reduced motion the page arrives still, with results to read", async ({
  page,
  playground,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await playground.open(SHORT);
  await expect(playground.scores().first()).toHaveText(/\d/);
  await expect(playground.button("Play")).toBeVisible();
  await expect(playground.clock).toHaveText("20,500 s");
});

async function fingersOn(page) {
  const session = await page.context().newCDPSession(page);
  return (type, ...points) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, deviceScaleFactor: 3, hasTouch: true });

  test("the page fits, the canvas is sharp, and a finger chooses and drags", async ({
    page,
    playground,
  }) => {
    await playground.open({ ...LINE, t: 10 });
    const { width } = await playground.canvas.boundingBox();
    await expect(playground.canvas).toHaveAttribute("width", String(Math.round(3 * width)));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

    await page.touchscreen.tap(...(await playground.pixelOf(100, 200)));
    await expect(page.getByRole("heading", { name: "Node 3" })).toBeVisible();
    // The map has moved up to make room for the inspector.
    const [from, to] = [await playground.pixelOf(100, 200), await playground.pixelOf(400, 200)];
    const touch = await fingersOn(page);
    await touch("touchStart", from);
    await touch("touchMove", to);
    await touch("touchEnd");
    await expect(playground.canvas).toHaveAttribute("aria-label", /0 cut off/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("two fingers zoom the map and not the page", async ({ page, playground }) => {
    await playground.open({ ...LINE, t: 10 });
    const [x, y] = await playground.pixelOf(600, 200);
    const apart = (gap) => [
      [x - gap, y],
      [x + gap, y],
    ];
    const touch = await fingersOn(page);
    await touch("touchStart", ...apart(30));
    for (const gap of [40, 50, 60]) await touch("touchMove", ...apart(gap));
    await touch("touchEnd");
    // At twice the size, node 0 is where node 1 was.
    await page.touchscreen.tap(...(await playground.pixelOf(1000, 200)));
    await expect(page.getByRole("heading", { name: "Node 0" })).toBeVisible();
    expect(await page.evaluate(() => visualViewport.scale)).toBe(1);
  });
});
