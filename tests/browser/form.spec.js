// The form's and the editor's part in waiting, radios and kinds of node.

import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { expectNoFinding } from "./support/axe.js";
import { choose, save } from "./support/files.js";
import { test } from "./support/playground.js";

const SMALL = { nodes: 12, warmup: 0, duration: 2000, t: 0 };
const BUSES = { ...SMALL, "class.bus.count": 3 };

const unfold = async (page, ...headings) => {
  for (const heading of headings)
    await page.locator("hop-settings summary", { hasText: heading }).click();
};
const linked = (page) => Object.fromEntries(new URLSearchParams(new URL(page.url()).hash));
const classesIn = (page) =>
  Object.fromEntries(Object.entries(linked(page)).filter(([key]) => key.startsWith("class.")));

test("what the ideal channel refuses is one click from running", async ({ page, playground }) => {
  const offer = playground.button("Use the timed channel and wait up to 10 minutes");
  await playground.open(SMALL);
  await playground.field("Protocol").selectOption("Epidemic");
  await offer.click();
  await expect(playground.field("Protocol")).toHaveValue("epidemic");
  await expect(playground.field("Protocol")).toBeFocused();
  await expect(playground.field("Request timeout (s)")).toBeVisible();
  expect(linked(page)).toMatchObject({ protocol: "epidemic", channel: "timed", timeout: "600" });

  await playground.button("Undo the change of settings").click();
  await playground.field("Compare with").selectOption("Spray and Wait");
  await offer.click();
  await expect(page).toHaveURL(/channel=timed&timeout=600.*vs\.protocol=spray/);
  await expect(page.locator(".score dt").nth(1)).toContainText("Spray and Wait");

  await playground.open(SMALL);
  await unfold(page, "Radio", "Fading and lost frames");
  await playground.field("Radio model").selectOption("shadowing");
  await playground.button("Use the timed channel").click();
  await expect(page).toHaveURL(/channel=timed&radio\.model=shadowing/);
  await playground.field("Protocol").selectOption("wait");
  await playground.button("Wait up to 10 minutes").click();
  await expect(page).toHaveURL(/timeout=600/);

  await page.goto("./#v=1&protocol=wait&nodes=9&preset=lim");
  await offer.click();
  await expect(playground.canvas).toHaveAttribute("aria-label", /^9 nodes/);
});

test("the Spray and Wait example runs when it is chosen", async ({ page, playground }) => {
  await playground.open({ ...SMALL, protocol: "script" });
  await playground.button("Script").click();
  await playground.field("Start from an example").selectOption("Spray and Wait");
  await expect(page).toHaveURL(/channel=timed&timeout=600/);
  await expect(page.locator("hop-script .error").first()).toBeEmpty();
  await playground.field("Time").press("End");
  await expect.poll(async () => (await playground.numbers())[0]).toBeGreaterThan(0);
});

/** The fields and headings of version 0.2.0's form: on arrival, and with every group open. */
const RELEASED_ROWS = { lim: [20, 68], young: [19, 74] };

test("with one class and the disc, the form is no longer than it was", async ({
  page,
  playground,
}) => {
  const rows = page.locator("hop-settings :is(.field, summary):visible");
  const groups = page.locator("hop-settings .groups > details");
  const setOpen = (open) =>
    groups.evaluateAll((all, open) => all.map((it) => it.toggleAttribute("open", open)), open);
  for (const [preset, [closed, open]] of Object.entries(RELEASED_ROWS)) {
    await playground.open({ warmup: 0, t: 0 }, preset);
    await setOpen(false);
    expect(await rows.count(), preset).toBeLessThanOrEqual(closed);
    await setOpen(true);
    expect(await rows.count(), preset).toBeLessThanOrEqual(open);
    expect(await rows.count(), preset).toBeGreaterThan(2 * closed);
  }
});

test("a class is made in the form, and outlasts a reload, Back, Undo and a file", async ({
  page,
  playground,
}) => {
  const bus = page.getByRole("group", { name: "Class bus" });
  await playground.open(SMALL);
  await unfold(page, "Network", "Kinds of node");
  await playground.type("New class", "1st");
  await expect(playground.field("New class")).toHaveAccessibleDescription(/a letter first/);
  await playground.type("New class", "Bus");
  await expect(bus.getByLabel("Count")).toBeFocused();
  await playground.type("Count (nodes)", 13);
  await expect(bus).toContainText("only 12 of the 12 nodes are left");
  await playground.type("Count (nodes)", 2);
  await playground.type("Members", "7 9");
  await bus.getByLabel("a setting of its own").selectOption("range");
  await bus.getByRole("textbox", { name: "Radio range" }).fill("400");
  await bus.getByText("bus", { exact: true }).click();
  await playground.button("Use the timed channel").click();
  const made = { "class.bus.count": "2", "class.bus.members": "7 9", "class.bus.range": "400" };
  await expect.poll(() => classesIn(page)).toEqual(made);
  await expectNoFinding(page, "hop-settings");

  await page.reload();
  await unfold(page, "Network", "Kinds of node");
  await playground.button("Remove Radio range from bus").click();
  await expect(page).not.toHaveURL(/class\.bus\.range/);
  await page.goBack();
  await expect(bus.getByRole("textbox", { name: "Radio range" })).toHaveValue("400");
  await playground.button("Remove class bus").click();
  await expect.poll(() => classesIn(page)).toEqual({});
  await page.getByRole("button", { name: /^Undo/ }).click();
  await expect.poll(() => classesIn(page)).toEqual(made);

  await playground.button("Share").click();
  await playground.button("File").click();
  const file = readFileSync(await save(page, "Save as TOML"));
  await page.keyboard.press("Escape");
  await playground.button("Remove class bus").click();
  await choose(page, { "buses.toml": file });
  await expect.poll(() => classesIn(page)).toEqual(made);
});

test("embeds offer a class's settings, and exercises notice the others", async ({
  page,
  playground,
}) => {
  const verdict = page.getByRole("region", { name: "Goal" }).getByRole("status").first();
  await playground.open({ ...BUSES, goal: "hops<=9", allow: "class.bus.count" });
  await unfold(page, "Network", "Kinds of node");
  await playground.type("Count (nodes)", 4);
  await expect(page).toHaveURL(/class\.bus\.count=4/);
  await expect(verdict).toHaveText("Not checked yet");
  await page.getByLabel("a setting of its own").selectOption("cache.size");
  await expect(verdict).toHaveText("Does not count");
  await expect(page).toHaveURL(/given\.class\.bus\.cache\.size=/);
  await page.reload();
  await expect(verdict).toHaveText("Does not count");
  await page.getByRole("region", { name: "Goal" }).getByRole("button", { name: /back/i }).click();
  await expect.poll(() => classesIn(page)).toEqual({ "class.bus.count": "4" });

  await page.goto("about:blank");
  await playground.open({ ...BUSES, embed: 1, controls: "class.bus.count,class.bus.relays" });
  await expect(playground.field("Count for class bus (nodes)")).toHaveValue("3");
  await playground.field("Relays for class bus").uncheck();
  await expect(page.locator("hop-embed-footer a[href*='class.bus.relays=false']")).toBeVisible();
});

test("a class takes a trace's nodes by name", async ({ page, playground }) => {
  await playground.open({ ...SMALL, "class.bus.members": 4 });
  await choose(page, { "walk.csv": "time,node,x,y\n0,ann,0,0\n900,ann,900,600\n0,bob,450,350\n" });
  await expect(page.getByText("The classes do not fit its nodes")).toBeVisible();
  await page.keyboard.press("Escape");
  await unfold(page, "Network", "Kinds of node");
  await playground.type("Members", "bob");
  await expect(page).toHaveURL(/class\.bus\.members=bob/);
});

test("classes follow their nodes through the editor", async ({ page, playground }) => {
  const mark = (name) => page.getByRole("button", { name: new RegExp(`^Node ${name} at`) });
  await playground.open({
    ...SMALL,
    "layout.nodes": "300:900;500:900;700:900;900:900;1100:900",
    "layout.sources": "100:900",
    "class.bus.members": 3,
    "class.car.count": 2,
  });
  await playground.button("Edit network").click();
  await expect(mark(1)).toHaveAccessibleName(/class car/);
  await mark(0).press("Delete");
  await mark(3).click();
  await playground.type("Name", "Old town");
  await playground.type("Class", "kiosk");
  await playground.button("Use this network").click();
  await expect
    .poll(() => classesIn(page))
    .toMatchObject({
      "class.bus.members": "2",
      "class.car.members": "0",
      "class.car.count": "0",
      "class.kiosk.members": "Old town;",
    });
  await playground.settled();
});
