// Scenes in which requests wait, and their stories.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { initSync, Simulation } from "../../www/pkg/lab.js";
import { SCENES, scenarioOf } from "../../www/src/state/scenes.ts";
import { choose } from "./support/files.js";
import { test } from "./support/playground.js";

initSync({ module: readFileSync("www/pkg/lab_bg.wasm") });

const [VILLAGES, CONFERENCE] = SCENES;
const SEEDS = [1, 2, 3];
const EAST = [7, 8, 9, 10, 11, 12];

/** What `read` finds at the end of a scene, and of its comparison. */
function outcomes(scene, seed, read) {
  const { preset, values } = scenarioOf(scene);
  return [{}, scene.versus].map((changes) => {
    const run = new Simulation({ preset, ...values, ...changes, seed });
    run.startRecording();
    run.runUntil(Number(values.duration));
    const found = read(run);
    run.free();
    return found;
  });
}

test("the east village is served by the bus, and otherwise not at all", () => {
  const servedInEast = (run) =>
    run.nodeRecords().filter((it) => EAST.includes(it.node) && it.served > 0).length;
  for (const seed of SEEDS) expect(outcomes(VILLAGES, seed, servedInEast)).toEqual([6, 0]);
});

test("at the conference, caches serve more requests, and sooner", () => {
  for (const seed of SEEDS) {
    const [cached, bare] = outcomes(CONFERENCE, seed, (run) => run.metrics());
    expect(cached.throughput_pct).toBeGreaterThan(1.5 * bare.throughput_pct);
    expect(cached.latency_ms).toBeLessThan(bare.latency_ms / 1.5);
  }
});

test("a scene outlasts a change and a reload, and Back leaves it", async ({ page, playground }) => {
  await playground.open({ warmup: 0, duration: 1000, t: 10 });
  const menu = playground.field("More scenes");
  await menu.selectOption(CONFERENCE.title);
  await expect(page.locator(".total")).toHaveText("of 8 h");
  await expect(playground.idea("Lim")).toHaveAttribute("aria-pressed", "false");
  await page.goBack();
  await expect(menu).toHaveValue("");
  await expect(playground.clock).toHaveText("10.0 s");
  await page.goForward();
  await playground.type("Cache size", 3);
  await expect(page).toHaveURL(/cache\.size=3/);
  await page.reload();
  await expect(menu).toHaveValue(CONFERENCE.title);
  await expect(page.locator(".ideas")).toContainText("only the desk has the slides");
});

test("a story follows the bus there and back", async ({ page, playground }) => {
  const events = `${VILLAGES.values.events};7200:ask:10:5`;
  await playground.open({ ...VILLAGES.values, "workload.interval": "inf", events, t: 7000 });
  await expect(playground.clock).toHaveText("1 h 57 min");
  await playground.button("Step one request").click();
  const story = page.getByRole("region", { name: "The story of a request" });
  await expect(story).toContainText("At 2 h");
  await expect(story).toContainText(/hands the request to node 0 \(bus\), which will carry it/);
  await expect(story).toContainText(/brings the request to Library, which has the item/);
  await expect(story).toContainText(/served by Library in \d+ min.*carried by .*node 0/);
  expect(await story.getByRole("listitem").count()).toBeLessThan(12);
  await expect(playground.scores("Wait for the item").first()).toHaveText(/^\s*\d[\d.]*\s*min\s*$/);
});

test("contacts take a scene's place, and a protocol of the user's asks again", async ({
  page,
  playground,
}) => {
  const contacts = {
    "day.txt":
      "0 CONN ann bob up\n9 CONN ann bob down\n40000 CONN bob cy up\n40009 CONN bob cy down\n",
  };
  await playground.open({ ...VILLAGES.values, t: 10 });
  await choose(page, contacts);
  await expect(page.locator(".notices")).toContainText(
    /place of the scene.*waits up to 1 h and nodes carry/,
  );
  await playground.open({ protocol: "zone", warmup: 0, t: 10 });
  await choose(page, contacts);
  await expect(page.locator(".notices")).toContainText("made again every 180 s");
  await expect(page).toHaveURL(/protocol=zone/);
});
