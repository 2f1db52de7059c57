// Focus, scroll and the tour stay where the user is.

import { expect } from "@playwright/test";
import { LINE, SHORT, test } from "./support/playground.js";

const WHOLLY = { ratio: 1 };
const ASKING = { ...LINE, events: `${LINE.events};2:ask:2:7`, t: 1 };

const heading = (page, name) => page.getByRole("heading", { name });

test("the settings come before the map for the keyboard, and can be skipped", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SHORT, t: 20000 });
  await playground.button("Use the dark theme").focus();
  let presses = 0;
  for (
    ;
    presses < 25 && !(await playground.field("Policy").evaluate((it) => it.matches(":focus")));
    presses++
  ) {
    await page.keyboard.press("Tab");
  }
  expect(presses).toBeLessThan(25);
  await playground.button("Skip to the map").press("Enter");
  await expect(page.getByRole("application", { name: "Network" })).toBeFocused();
});

test("the focus stays in the panel when its button goes", async ({ page, playground }) => {
  await playground.open({ ...LINE, events: `${LINE.events};5:off:4`, t: 10, node: 4 });
  await expect(playground.canvas).toHaveAccessibleName(/1 switched off/);
  await playground.button("Undo: Source 4 is switched off").press("Enter");
  await expect(playground.canvas).toHaveAccessibleName(/0 switched off/);
  await expect(page.locator("hop-inspector:focus-within")).toHaveCount(1);
});

test("all measures fit beside the map at 1280 pixels", async ({ page, playground }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await playground.open({ ...SHORT, t: 25000 });
  await page.getByText("All measures").click();
  await expect(page.locator("[data-measure=energy_uj] td")).toHaveCount(2);
  expect(await page.locator(".outcomes").evaluate((it) => it.scrollWidth - it.clientWidth)).toBe(0);
});

test("the tour outlasts Back and a reload, and the run plays on after it", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SHORT, t: 25000, speed: 10 });
  await playground.button("Play").click();
  await playground.button("Tour").click();
  await playground.button("Next").click();
  await playground.button("Next").click();
  await playground.button("Let E ask for item 1").click();
  await expect(page.locator(".caption")).toBeVisible();
  await page.goBack();
  await expect(page.locator(".caption")).toHaveCount(0);
  await expect(heading(page, "Share the copy")).toBeVisible();
  await page.reload();
  await expect(heading(page, "Share the copy")).toBeVisible();
  await playground.button("Leave the tour").click();
  await expect(playground.canvas).toHaveAccessibleName(/^200 nodes/);
  await expect(playground.button("Pause")).toBeVisible();
  expect(await playground.time()).toBeGreaterThanOrEqual(25000);
  await page.goBack();
  await expect(heading(page, "Share the copy")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({
    viewport: { width: 360, height: 640 },
    hasTouch: true,
    contextOptions: { reducedMotion: "reduce" },
  });

  /** Whether something is on screen above the sheet at its foot. */
  async function expectUncovered(page, part) {
    await expect(part).toBeInViewport({ ratio: 0.98 });
    const { y: sheet } = await page.getByRole("complementary").boundingBox();
    await expect
      .poll(() => part.evaluate((it) => it.getBoundingClientRect().bottom))
      .toBeLessThanOrEqual(sheet + 1);
  }

  test("the tabs stay under the finger, and the inspector leaves a story's buttons free", async ({
    page,
    playground,
  }) => {
    await playground.open(ASKING);
    const tabs = page.getByRole("group", { name: "Panel" });
    await tabs.evaluate((it) => it.scrollIntoView({ block: "center" }));
    const top = async () => Math.round((await tabs.boundingBox()).y / 4);
    const before = await top();
    for (const name of ["Requests", "Settings", "Requests"]) {
      await playground.button(name).tap();
      await expect.poll(top).toBe(before);
    }
    await playground.button("Next").tap();
    await expect(playground.canvas).toBeInViewport({ ratio: 0.98 });
    await playground.button("Inspect").tap();
    await expectUncovered(page, page.locator(".caption"));
    await expectUncovered(page, playground.canvas);
    await playground.button("Requests").tap();
    await expect(tabs).toBeInViewport(WHOLLY);
    await playground.button("Diagram").tap();
    await expect(playground.button("Save as SVG")).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("the tour keeps what it says to watch on screen", async ({ page, playground }) => {
    await page.goto("./");
    await playground.button("Take the one-minute tour").tap();
    await playground.button("Let G ask for item 1").tap();
    await expectUncovered(page, page.locator(".caption"));
    for (let step = 2; step <= 5; step++) {
      await playground.button("Next").tap();
      await expect(page.getByText(`Step ${step} of 6`)).toBeVisible();
      await expectUncovered(page, playground.canvas);
    }
    await expect(playground.field("Γ slider")).toBeInViewport(WHOLLY);
    await playground.button("Next").tap();
    await expectUncovered(page, playground.scores().first());
    await expect(playground.field("Γ slider")).toBeInViewport(WHOLLY);
  });
});
