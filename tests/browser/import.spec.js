import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { choose } from "./support/files.js";
import { logLines } from "./support/logs.js";
import { test } from "./support/playground.js";

/** The source is at (500, 50). Node 1 stays beside it, and node 2 leaves its range at 25 s. */
const MOVEMENT = `# nodes: 2, max x: 1000.00, max y: 100.00
$node_(1) set X_ 400
$node_(1) set Y_ 50
$node_(2) set X_ 500
$node_(2) set Y_ 50
$ns_ at 0 "$node_(2) setdest 900 50 10"
`;
const PAUSED = { warmup: 0, duration: 1000, t: 0 };

const input = (name) => ({ [name]: readFileSync(`crate/lab/tests/import/inputs/${name}`) });
const notices = (page) => page.locator(".notices");

async function runToEnd(playground) {
  await playground.settled();
  await playground.page.getByRole("slider", { name: "Time" }).press("End");
}

test("a dropped ns-2 file drives the page at once, and can be undone", async ({
  page,
  playground,
}) => {
  await playground.open(PAUSED);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "<b>walk</b>.tcl"));
    return transfer;
  }, MOVEMENT);
  await page.dispatchEvent("main", "dragenter", { dataTransfer });
  await expect(page.getByText("Drop to open")).toBeVisible();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(notices(page)).toContainText("Movement from <b>walk</b>.tcl");
  await expect(notices(page)).toContainText("the run lasts 40 s and each node asks every 0.4 s");
  await expect(page.getByText("Drop to open")).toBeHidden();
  await expect(playground.canvas).toHaveAttribute("aria-label", /2 nodes and 1 source.* 3 links/);
  await expect.poll(() => playground.time()).toBeGreaterThan(0);
  await runToEnd(playground);
  await expect(playground.canvas).toHaveAttribute("aria-label", / 1 link\./);
  await playground.button("Undo").click();
  await expect(playground.canvas).toHaveAttribute("aria-label", /200 nodes/);
});

test("a gzipped log replaces the workload, takes a window, and is not sent anywhere", async ({
  page,
  playground,
}) => {
  await playground.open(PAUSED);
  const sent = [];
  page
    .context()
    .on("request", (request) =>
      sent.push([request.method(), new URL(request.url()).hostname].join(" ")),
    );
  const requests = page.locator("tr[data-measure=requests] td").first();
  await page.getByText("All measures").click();
  await choose(page, { "access.log.gz": gzipSync(logLines(0, 3000)) });
  await expect(notices(page)).toContainText("Requests: 3,000");
  await runToEnd(playground);
  await expect(requests).toHaveText("3,000");

  await playground.button("Details").click();
  await expect(page.getByRole("dialog")).toContainText("Combined Log Format, gzipped");
  await playground.field("From").fill("10");
  await playground.type("Until", "1998-07-18 20:00:15");
  await expect(page.getByRole("dialog")).toContainText("outside the time window: 2,500");
  await playground.button("Close").click();
  await runToEnd(playground);
  await expect(requests).toHaveText("500");
  expect(new Set(sent)).toEqual(new Set(["GET localhost"]));
});

test("a table with unknown headings asks for its columns", async ({ page, playground }) => {
  await playground.open(PAUSED);
  await choose(page, { "survey.csv": "Zeit;Wer;Ost;Nord\n0;a;0,5;0\n9;a;90,5;40\n0;<i>b;7;7\n" });
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("cell", { name: "<i>b" })).toBeVisible();
  await dialog.getByRole("button", { name: "Movement" }).click();
  const columns = { Time: "Zeit", Node: "Wer", x: "Ost", y: "Nord" };
  for (const [name, label] of Object.entries(columns)) {
    await dialog.getByRole("combobox", { name, exact: true }).selectOption({ label });
  }
  expect((await new AxeBuilder({ page }).include("dialog.import").analyze()).violations).toEqual(
    [],
  );
  await playground.button("Read again").click();
  await expect(dialog).toContainText("90 × 40 m");
  await expect(playground.canvas).toHaveAttribute("aria-label", /2 nodes/);
});

test("a bad file is explained and the scenario is kept", async ({ page, playground }) => {
  await playground.open({ ...PAUSED, nodes: 17 });
  await choose(page, { "walk.tcl": MOVEMENT.replace("900", "far") });
  await expect(page.getByRole("dialog")).toContainText('Line 6: x is "far"');
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(playground.canvas).toHaveAttribute("aria-label", /17 nodes/);
});

test("a slow import shows its progress and can be cancelled", async ({ page, playground }) => {
  // The worker reads one megabyte and then waits, as on a slow disk.
  await page.route("**/worker*.js", async (route) => {
    const stall = `{ const slice = Blob.prototype.slice;
      Blob.prototype.slice = function (from, to) { if (from) Atomics.wait(new Int32Array(new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer), 0, 0);
      return slice.call(this, from, to); }; }`;
    const response = await route.fetch();
    await route.fulfill({ response, body: stall + (await response.text()) });
  });
  await playground.open(PAUSED);
  await choose(page, { "long.log": logLines(0, 20_000) });
  await expect(page.getByRole("dialog")).toContainText(/Reading: 2\d%/);
  await playground.button("Cancel").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect.poll(() => page.workers().length).toBe(1);
  await expect(page).not.toHaveURL(/workload.file/);
});

test("a scenario and BonnMotion's two files open together", async ({ page, playground }) => {
  await playground.open(PAUSED);
  await choose(page, {
    "a.movements": "0 1 2 10 3 4\n",
    "a.params": "model=Static\nx=50\ny=40\nduration=99\nnn=1\n",
    "lesson.toml": Buffer.from('\ufeffpreset = "choudhary"\r\ngamma = 1\r\n', "utf16le"),
  });
  await expect(notices(page)).toContainText("Area: 50 × 40 m. To suit it, the run lasts 99 s");
  await expect(page).toHaveURL(/gamma=1.*preset=choudhary/);
});

test("contacts replay in a diagram that says it is no map", async ({ page, playground }) => {
  await playground.open({ ...PAUSED, channel: "wifi" });
  await choose(page, {
    "meetings.txt":
      "0 CONN ann bob up\n0 CONN bob cy up\n50 CONN bob cy down\n99 CONN ann bob down\n",
  });
  await expect(notices(page)).toContainText("Nodes: 3. Contacts: 2.");
  await expect(notices(page)).toContainText(
    "(bob in the file) is the source, the channel is timed, a request waits up to 5 s and nodes carry requests to later contacts",
  );
  await expect(playground.canvas).toHaveAttribute(
    "aria-label",
    /2 nodes and 1 source in a diagram of contacts, not a map, with 2 links/,
  );
  await runToEnd(playground);
  await expect(playground.canvas).toHaveAttribute("aria-label", / 0 links/);
});

test("GPS tracks and a log in JSON or zstd open together", async ({ page, playground }) => {
  await playground.open(PAUSED);
  await choose(page, { ...input("gpx-a.gpx"), ...input("json-log-a.log") });
  await expect(notices(page)).toContainText(/Nodes: 2. Area: 137\d × 77\d m/);
  await expect(notices(page)).toContainText("Requests: 12. Clients: 3.");
  await choose(page, input("zstd-a.csv.zst"));
  await expect(notices(page)).toContainText("Requests: 14.");
});

test("a file for each taxi is one trace, as a dropped folder or as a zip", async ({
  page,
  playground,
}, info) => {
  const folder = info.outputPath("cabs");
  mkdirSync(folder, { recursive: true });
  for (let cab = 0; cab < 120; cab++) {
    const fixes = [60, 0].map(
      (time) => `37.7${100 + cab + time}1 -122.39488 0 ${1213084000 + time}\n`,
    );
    writeFileSync(`${folder}/cab${cab}.txt`, fixes.join(""));
  }
  await playground.open(PAUSED);
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    const data = { items: [], files: [folder], dragOperationsMask: 1 };
    await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
  }
  await expect(notices(page)).toContainText("Movement from cabs. Nodes: 120.");
  await page.locator("hop-import input").setInputFiles("tests/browser/support/cabs.zip");
  await expect(notices(page)).toContainText("Movement from cabs.zip. Nodes: 2.");
});

for (const [question, files, label, answer, outcome] of [
  ["in the year 2103", input("uptime-microseconds-a.csv"), "Unit of time", "us", "54 s"],
  [
    "the day or the month",
    { "a.csv": "time,item\n01/02/2024,a\n01/03/2024,a\n" },
    "Order of dates",
    "mdy",
    "86,400 s",
  ],
  [
    "degrees as well as metres",
    { "a.one": "0 600 0 1 0 1\n0 a 0.1234 0.5678\n600 a 0.1334 0.5778\n" },
    "Unit of positions",
    "deg",
    "1112 × 1112 m",
  ],
]) {
  test(`the dialog asks where it could be ${question}`, async ({ page, playground }) => {
    await playground.open(PAUSED);
    await choose(page, files);
    const dialog = page.getByRole("dialog");
    await expect(dialog).toContainText(question);
    await dialog.getByRole("combobox", { name: label }).selectOption(answer);
    await playground.button("Read again").click();
    await expect(dialog).toContainText(outcome);
  });
}

test("the columns that the dialog proposes can be confirmed as they are", async ({
  page,
  playground,
}) => {
  await playground.open(PAUSED);
  await choose(page, {
    "taxi.txt":
      "7;2014-02-01 00:00;POINT(41.881 12.487)\n7;2014-02-01 00:09;POINT(41.891 12.487)\n",
  });
  await expect(page.getByRole("dialog")).toContainText("or the other way round");
  await playground.button("Use these columns").click();
  await expect(page.getByRole("dialog")).toContainText("1 × 1112 m");
});

test("the dialog offers a scan's length, and a request's count", async ({ page, playground }) => {
  await playground.open(PAUSED);
  const dialog = page.getByRole("dialog");
  await choose(page, { "met.csv": "time,node,peer\n100,a,b\n200,a,b\n" });
  await page.getByRole("button", { name: "Details" }).click();
  await dialog.getByLabel("Scan length").fill("10");
  await dialog.getByRole("button", { name: "Read again" }).click();
  await expect(dialog).toContainText("during the 10 s before");

  await playground.open(PAUSED);
  await page.reload();
  await choose(page, { "log.csv": "time,key,n\n0,a,3\n1,b,4\n" });
  await page.getByRole("button", { name: "Details" }).click();
  await expect(dialog).toContainText("not used: n");
  await dialog.getByLabel("Repeats").selectOption("n");
  await dialog.getByRole("button", { name: "Read again" }).click();
  await expect(dialog).toContainText(/Requests\s*7/);
});

test("movement exports as an ns-2 file", async ({ page, playground }) => {
  await playground.open({ ...PAUSED, nodes: 3 });
  await page.locator("summary", { hasText: "Movement" }).click();
  const download = page.waitForEvent("download");
  await playground.button("Export as ns-2").click();
  const text = readFileSync(await (await download).path(), "utf8");
  expect(text).toContain("# nodes: 4, max x: 3000, max y: 3000, duration: 1000\n");
  expect(text).toContain("$node_(3) set X_ 1500\n");
  expect(text).toContain('$ns_ at 0 "$node_(2) setdest ');
});
