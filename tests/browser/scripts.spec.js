import { expect } from "@playwright/test";
import { expectNoFinding } from "./support/axe.js";
import { LINE, linkTo, test } from "./support/playground.js";
import { code, write } from "./support/script.js";

const SCRIPTED = { ...LINE, protocol: "script", t: 1, node: 2 };
const problem = (page) => page.locator("hop-script [role=alert]");

test("an example runs, prints into the story, shows its settings and travels in the link", async ({
  page,
  playground,
  context,
}) => {
  await playground.open({ ...LINE, t: 1, node: 2 });
  await playground.button("Settings").click();
  await playground.field("Protocol").selectOption("Your script");
  await playground.field("Start from an example").selectOption("Expanding ring");
  await expect(page).toHaveURL(/script\.source=~/);
  await playground.button("Settings").click();
  await playground.type("First", 2);
  await expect(page).toHaveURL(/script\.first=2/);
  await playground.button("Inspect").click();
  await playground.type("Item to ask for", 7);
  await expect(page.locator(".story li")).toContainText([
    "Node 2 prints: My ring is 2 wide.",
    "The search reaches 2 nodes",
    "Node 2 prints: My ring is 4 wide.",
    "served by source 4",
  ]);

  const other = await context.newPage();
  await other.goto(page.url().replace(/&(story|step)=[^&]*/g, ""));
  await other.getByRole("button", { name: "Script", exact: true }).click();
  await expect(code(other)).toContainText("Expanding ring");
  await expectNoFinding(other);
});

test("faults are marked at their line, and the text outlasts a reload", async ({
  page,
  playground,
}) => {
  await playground.open({ ...SCRIPTED, events: `${LINE.events};0:ask:2:7` });
  await write(page, "fn on_request(request) {\n  let = 1;\n}");
  await expect(problem(page)).toContainText("Line 2:");
  await expect(page.locator(".cm-lintRange-error").first()).toContainText("let");
  await page.reload();
  await expect(code(page)).toContainText("let = 1;");

  await write(page, "fn on_request(request) {\n\n  loop {}\n}");
  await code(page).press("ControlOrMeta+Enter");
  await expect(problem(page)).toContainText("Line 3: at node 2 and 0.000 s");
  await expect(page.locator("hop-status")).toContainText("endless loop");
  await page.reload();
  await expect(code(page)).toContainText("loop {}");

  await write(page, "fn on_request(request) { send_to_s");
  await page.keyboard.type("o");
  await expect(page.locator(".cm-completionInfo")).toContainText("to the nearest source");
  await playground.field("Start from an example").selectOption("Zone");
  await playground.settled();
  await expect(problem(page)).toBeEmpty();
});

test("a script enters the leaderboard", async ({ page, playground }) => {
  await playground.open(SCRIPTED);
  await playground.field("Start from an example").selectOption("Zone");
  await playground.button("Enter it in the leaderboard").click();
  await expect(page).toHaveURL(/set\.script\.source=~/);
  await playground.button("Table").click();
  await expect(page.getByText("Your script, LFU †").first()).toBeVisible();
});

const DEBUGGED = `fn on_request(r) {
  this.last = r.item; count("asked", 1); print("<b>" + r.item);
  if r.item == 8 { breakpoint(); }
}`;

test("a breakpoint pauses at its node, beside this, the console and the counts", async ({
  page,
  playground,
}) => {
  const events = `${LINE.events};2:ask:2:7;3:ask:1:8;4:ask:2:9`;
  const source = encodeURIComponent(DEBUGGED);
  await playground.open({ ...SCRIPTED, events, "script.source": source });
  await playground.button("Play").click();
  await expect(page).toHaveURL(/[#&]t=3&/);
  await expect(playground.field("Node")).toHaveValue("1");
  await expect(page.getByRole("list", { name: "The script’s this" })).toHaveText("last: 8");
  const lines = page.getByRole("list", { name: "Console" }).locator("samp");
  await expect(lines).toHaveText([/^Breakpoint in line 3; r = node 1's/, "<b>8"]);
  await expect(playground.scores("count.asked").first()).toHaveText("2");
  await expectNoFinding(page);

  await playground.button("Script").click();
  await expect(lines).toHaveText([/^Breakpoint/, "<b>8", "<b>7"]);
  await playground.button("Play").click();
  await expect(lines.first()).toHaveText("<b>9");
});

test("a warm-up that its estimate overlooks is asked about by its pace", async ({ page }) => {
  const beacon = "fn on_start() { schedule(1, 0); } fn on_timer(v) { schedule(0.1, 0); }";
  const source = encodeURIComponent(`${beacon} fn on_request(r) {}`);
  const long = { ...SCRIPTED, t: 9e8, warmup: 9e8, duration: 1e9, "script.source": source };
  await page.goto(linkTo(long));
  await expect(page.getByRole("heading", { name: "This is a long run" })).toBeVisible({
    timeout: 30_000,
  });
});

test("a figure plots a count, and asks before going on at a pace far too slow", async ({
  page,
}) => {
  const beacon = `fn on_start() { schedule(1, 0); } fn on_request(r) {}
    fn on_timer(v) { count("ticks", 1); schedule(1, 0); }`;
  const quiet = { nodes: 4, "workload.interval": "inf", "mobility.pause": "inf" };
  const figure = (at) =>
    linkTo(
      {
        ...{ view: "figures", figure: "custom", x: "duration", at, y: "count.ticks", seeds: 1 },
        ...Object.fromEntries(Object.entries(quiet).map(([key, it]) => [`set.${key}`, it])),
        s1: "protocol:script",
        "set.script.source": encodeURIComponent(beacon),
      },
      "chan",
    );
  const progress = page.locator(".figure-progress");
  await page.goto(figure("10.5,20.5"));
  await expect(progress).toHaveAttribute("data-phase", "done");
  await expect(page.getByLabel("Measure 1", { exact: true })).toHaveValue("count.ticks");
  await page.goto(figure("1e9"));
  await expect(progress).toHaveAttribute("data-phase", "running");
  await expect(progress).toHaveAttribute("data-phase", "asking", { timeout: 30_000 });
});
