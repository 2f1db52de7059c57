import { expect } from "@playwright/test";
import { linkTo, SHORT, test } from "./support/playground.js";

test("a link to a huge run asks first, stays responsive, and can be cancelled", async ({
  page,
  playground,
}) => {
  await page.goto(linkTo({ duration: 1e8, warmup: 9e7 }));
  await expect(page.getByText("This is a long run")).toBeVisible();
  expect(page.workers()).toHaveLength(0);
  await playground.button("Run it").click();
  await playground.button("Cancel").click();
  await expect(page.getByText("The run was cancelled")).toBeVisible();
  await expect.poll(() => page.workers().length).toBe(0);
  await expect(page).toHaveURL(/duration=100000000/);
  await playground.button("Use the paper’s settings").click();
  await playground.settled();
});

test("a crashed worker is reported and restarted where it was", async ({ page, playground }) => {
  const crash = () =>
    page
      .workers()
      .at(-1)
      .evaluate(() => {
        setTimeout(() => {
          throw new Error("crashed on purpose");
        });
      });
  await playground.open({ ...SHORT, gamma: 2, t: 25000 });
  await expect(playground.scores().first()).toHaveText(/\d/);
  const [address, before] = [page.url(), await playground.numbers()];
  await crash();
  await expect(page.getByText("The simulation crashed.")).toBeVisible();
  await playground.settled();
  await crash();
  await expect(page.getByText("The simulation crashed again")).toBeVisible();
  await playground.button("Start again").click();
  await expect.poll(() => playground.numbers()).toEqual(before);
  expect(page.url()).toBe(address);
});
