// Distributions, classes, and the export of records and the trace.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { expectNoFinding } from "./support/axe.js";
import { save } from "./support/files.js";
import { LINE, test } from "./support/playground.js";

/** Node 2 gets an item over three hops and then from its cache. Node 3 is cut off. */
const ASKING = { ...LINE, events: `${LINE.events};1:ask:2:7;2:ask:2:7;3:ask:3:7;4:ask:2:7`, t: 50 };

const textOf = async (page, button) => readFileSync(await save(page, button), "utf8");

async function column(page, button, name) {
  const [head, ...rows] = (await textOf(page, button)).trim().split("\n");
  return rows.map((row) => row.split(",")[head.split(",").indexOf(name)]);
}

async function eventsOf(page, button) {
  const lines = (await textOf(page, button)).trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

async function openRecords(page, playground) {
  await playground.button("Export").click();
  await page.getByText("Records and trace").click();
}

const chart = (page, name) => page.getByRole("img", { name });

test("distributions and classes show both schemes, and are exported", async ({
  page,
  playground,
}) => {
  await playground.open({ ...ASKING, "class.constructor.members": 3 });
  await page.getByText("Distributions and fairness").click();
  await expect(chart(page, "by their hops")).toHaveAccessibleName(
    /66.7% at 0 hops.*33.3% at 3 hops. No cache: 0% at 0 hops.*100% at 3 hops/,
  );
  await expect(chart(page, "within a time")).toHaveAccessibleName(
    /50.0% within 0.*75.0% within.*No cache: 0% within 0.*75.0% within/,
  );
  const fairness = page.getByRole("row", { name: "Even service" }).getByRole("cell");
  await expect(fairness).toHaveText(["0.500", "0.500"]);
  const classes = page.getByRole("region", { name: "By class" });
  await expect(classes.getByRole("cell")).toHaveText(["100", "100", "0", "0"]);
  await playground.field("Measure by class").selectOption("Mean hops");
  await expect(classes.getByRole("cell")).toHaveText(["1.00", "3.00", "–", "–"]);
  await classes.getByText("Served over time").click();
  await expect(chart(page, "default: served so far")).toHaveAccessibleName(
    /100 at .*, then 100 at 50/,
  );
  await expectNoFinding(page, "hop-details");
  await playground.button("Export").click();
  expect(await textOf(page, "Distributions as SVG")).toContain("Time allowed (ms)");
  expect(await textOf(page, "Classes as SVG")).toContain("constructor: served so far");
});

test("a wait of hours reads as hours, on a logarithmic axis", async ({ page, playground }) => {
  const events = `${ASKING.events};7203:move:3:500:200`;
  const waiting = { channel: "timed", protocol: "epidemic", timeout: 9000, duration: 10000 };
  await playground.open({ ...ASKING, ...waiting, events, t: 9500 });
  await page.getByText("Distributions and fairness").click();
  await expect(chart(page, "within a time")).toHaveAccessibleName(/100% within 5 h/);
  await expect(page.getByRole("region", { name: "Latency" })).toContainText("2 h");
  await expect(page.getByRole("region", { name: "Carrying" })).toContainText("Buffer drops");
});

test("the records of either scheme are saved, and the trace of a time or a story", async ({
  page,
  playground,
}) => {
  await playground.open({ ...ASKING, t: 1.5 });
  await playground.button("Step one request").click();
  await expect(page.locator(".caption")).toBeVisible();
  await openRecords(page, playground);
  expect(await column(page, "Requests as CSV", "hops")).toEqual(["3", "0", "", "0"]);
  expect(await column(page, "Nodes as CSV", "served")).toEqual(["0", "0", "3", "0", "0"]);
  const story = await eventsOf(page, "This request as JSONL");
  expect([story[0].time, new Set(story.map((it) => it.request)).size]).toEqual([2, 1]);
  await page.getByRole("dialog").getByLabel("Scheme").selectOption("No cache");
  expect(await column(page, "Requests as CSV", "hops")).toEqual(["3", "3", "", "3"]);
  await playground.field("Trace from (s)").fill("soon");
  await playground.button("Trace as JSONL").click();
  await expect(page.getByRole("dialog").getByRole("status")).toContainText("give two times");
  await playground.field("Trace from (s)").fill("2.5");
  const asks = (await eventsOf(page, "Trace as JSONL")).filter(({ type }) => type === "ask");
  expect(asks.map(({ time }) => time)).toEqual([3, 4]);
  await expectNoFinding(page, "dialog");
});

test("a long export shows its progress, and cancelling ends its worker", async ({
  page,
  playground,
}) => {
  await playground.open({ warmup: 0, duration: 1e6, t: 0 });
  await openRecords(page, playground);
  const workers = page.workers().length;
  await playground.button("Requests as CSV").click();
  await expect(page.getByRole("dialog")).toContainText(/\d MB/);
  await playground.button("Cancel").click();
  await expect.poll(() => page.workers().length).toBe(workers);
  expect(await textOf(page, "Map as SVG")).toContain("<svg");
});
