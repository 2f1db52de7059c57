import { expect } from "@playwright/test";
import { expectNoFinding } from "./support/axe.js";
import { command } from "./support/command.js";
import { test } from "./support/hosts.js";

/** One node beside its source asks for items 0, 1, 0, 1. With two slots, half are local hits. */
const SCENE = {
  nodes: 1,
  range: 5000,
  policy: "lru",
  "cache.size": 1,
  warmup: 0,
  duration: 9,
  "workload.interval": "inf",
  events: "1:ask:0:0;2:ask:0:1;3:ask:0:0;4:ask:0:1",
};

const goalIn = (scope) => scope.getByRole("region", { name: "Goal" });
const verdictIn = (scope) => goalIn(scope).getByRole("status");

test("a goal set in the dialog is checked in the embed, told to its host and confirmed by the command", async ({
  page,
  playground,
  hosts,
}) => {
  await playground.open({ ...SCENE, t: 0 });
  await playground.button("Share").click();
  await playground.button("Embed").click();
  const dialog = page.getByRole("dialog");
  await playground.button("Set a goal").click();
  await expect(dialog.getByText("Tick what students can change")).toBeVisible();
  await dialog.getByLabel("Cache size").check();
  await dialog.getByLabel("Measure", { exact: true }).selectOption("hops");
  await dialog.getByLabel("Bound").selectOption("<=");
  await playground.type("Limit", 0.5);
  await dialog.getByLabel("Task").fill("<b>Halve</b> the way & more");
  await playground.button("<hop-cache>").click();
  await expectNoFinding(page, "dialog");
  const code = await dialog.getByLabel("Code to paste").inputValue();

  await page.goto(await hosts.course(code));
  const [element, frame] = [page.locator("hop-cache"), page.frameLocator("iframe")];
  const told = () => element.evaluate(({ goal }) => goal);
  await expect(goalIn(frame)).toContainText("<b>Halve</b> the way & more");
  await expect(goalIn(frame)).toContainText("Mean hops at most 0.5 hops");
  await expect.poll(told).toMatchObject({ verdict: "pending", allowed: ["cache.size"] });
  const exercise = (await told()).link;
  await frame.getByRole("button", { name: "Check" }).click();
  await expect(verdictIn(frame)).toHaveText("Not met");
  await element.evaluate((it) => it.set({ "cache.size": 2 }).then(() => it.seek(9)));
  await expect(verdictIn(frame)).toHaveText("Goal met");
  const target = { measure: "hops", bound: "<=", limit: 0.5, value: 0.5, met: true };
  await expect.poll(told).toMatchObject({ verdict: "met", targets: [target] });
  const answer = (await told()).link;
  await element.evaluate((it) => it.set({ seed: 2 }));
  await expect.poll(told).toMatchObject({ verdict: "not-allowed", departures: ["seed"] });

  const links = [exercise, exercise, answer, (await told()).link];
  const marks = JSON.parse(command("check", ...links, "--format", "json"));
  expect(marks.map(({ verdict }) => verdict)).toEqual(["not-met", "met", "not-allowed"]);
});

test("a change that is not allowed outlasts a reload, and can be put back", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SCENE, t: 9, goal: "local_hits>=2", allow: "cache.size" });
  await expect(verdictIn(page)).toHaveText("Not met");
  await playground.type("Cache size", 2);
  await playground.type("Seed", 7);
  await expect(page).toHaveURL(/&allow=cache.size&given.seed=1&preset/);
  await page.reload();
  await expect(verdictIn(page)).toHaveText("Does not count");
  await expect(goalIn(page)).toContainText("You have changed Seed (given as 1).");
  await expectNoFinding(page, ".goal");
  await playground.button("Put it back").click();
  await playground.button("Check").click();
  await expect(verdictIn(page)).toHaveText("Goal met");
  await expect(page).not.toHaveURL(/seed/);

  // Another student's link to the same goal is another exercise, not a change to this one.
  await playground.open({ ...SCENE, seed: 3, t: 9, goal: "local_hits>=2", allow: "cache.size" });
  await expect(verdictIn(page)).toHaveText("Not met");
  await playground.button("Leave the exercise").click();
  await expect(goalIn(page)).toHaveCount(0);
  await expect(page).not.toHaveURL(/goal|allow/);
});

test("a lesson's goal comes from its file, and the course page counts it", async ({
  page,
  hosts,
}) => {
  await page.goto(`${await hosts.site()}course/#lifetime`);
  const lesson = page.locator("#lifetime hop-cache");
  await lesson.evaluate((it) => it.set({ policy: "lru", "mobility.pause": 0 }));
  await page.frameLocator("#lifetime iframe").getByRole("button", { name: "Check" }).click();
  await expect(page.getByText("You have met 1 of 7 goals.")).toBeAttached();
});
