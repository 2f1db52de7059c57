import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { runCommand } from "./support/command.js";
import { save } from "./support/files.js";
import { TINY, test, throughputIn } from "./support/hosts.js";

const WALK = "time,node,x,y\n0,a,0,0\n3000,a,900,600\n0,b,450,350\n0,c,800,100\n3000,c,100,500\n";

/** A name that would end a script element, were it not kept as text. */
const NAME = "<!--<script>walk.csv";

async function openFile(page, name, content) {
  const chooser = page.waitForEvent("filechooser");
  await page
    .getByRole("button", { name: /^Open (a|the) file$/ })
    .last()
    .click();
  await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
}

/** Opens the link of a scene with imported movement, and supplies the file that it asks for. */
async function openWalk(page, playground) {
  await page.goto(`./#${TINY}&t=3000&sources.node=b&mobility.file=${encodeURIComponent(NAME)}`);
  await expect(page.locator(".notices")).toContainText(`It uses “${NAME}”, which it does not hold`);
  await openFile(page, NAME, WALK);
  await expect(playground.clock).toHaveText("3,000 s");
  return throughputIn(page);
}

test("a scene with a trace has no link, but saves as one file that the page and the command open", async ({
  page,
  playground,
}) => {
  const throughput = await openWalk(page, playground);
  await playground.button("Share").click();
  await expect(page.getByRole("dialog")).toContainText(`A link cannot carry ${NAME}`);
  await expect(playground.button("Copy link")).toHaveCount(0);
  await playground.button("File").click();
  const paths = [await save(page, "Save as TOML"), await save(page, "Save as JSON")];
  for (const path of paths)
    expect(`${runCommand(path).throughput_pct.toFixed(1)}%`).toBe(throughput);

  await page.goto("about:blank");
  await page.goto(`./#${TINY}&t=600`);
  await openFile(page, "typo.toml", "preset = 'leu'\n\ngama = 2\n");
  await expect(page.locator(".notices")).toContainText(/typo.toml, line 3.*did you mean gamma/);
  await expect(page.getByRole("textbox", { name: "Nodes" })).toHaveValue("30");
  await openFile(page, "walk.toml", readFileSync(paths[0]));
  await expect(playground.scores().first()).toHaveText(throughput);
});

test("a scene with a trace saves as a page with only the chosen panels", async ({
  page,
  playground,
}) => {
  const throughput = await openWalk(page, playground);
  await playground.button("Share").click();
  await playground.button("Embed").click();
  await page.getByRole("checkbox", { name: "Network" }).uncheck();
  await page.goto(pathToFileURL(await save(page, "Save as a web page")).href);
  await expect(playground.scores().first()).toHaveText(throughput);
  await expect(playground.canvas).toHaveCount(0);
});

test("a saved web page runs its scene from disk and calls on nothing", async ({
  page,
  playground,
}) => {
  const throughput = await openWalk(page, playground);
  await playground.button("Save").click();
  const path = await save(page, "Save as a web page");
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(path).href);
  await expect(playground.scores().first()).toHaveText(throughput);
  await page.reload();
  await expect(playground.scores().first()).toHaveText(throughput);
  expect(requests.filter((url) => !/^(blob:|data:)/.test(url) && !url.includes(".html"))).toEqual(
    [],
  );

  await playground.type("Seed", 5);
  await page.getByRole("slider", { name: "Time" }).press("End");
  await expect(playground.clock).toHaveText("3,000 s");
  await playground.button("Save").click();
  await page.goto(pathToFileURL(await save(page, "Save as a web page")).href);
  await expect(playground.field("Seed")).toHaveValue("5");
  await throughputIn(page);
});

test("a file beside the course page reaches an embed, whose link then points to it", async ({
  page,
  playground,
  hosts,
}) => {
  const throughput = await openWalk(page, playground);
  await playground.button("Save").click();
  const files = { "walk.toml": readFileSync(await save(page, "Save as TOML")) };
  const course = await hosts.course("", { files });
  await playground.button("Embed").click();
  await page.getByLabel("Address of the saved scenario").fill(`${course}walk.toml`);
  await page.keyboard.press("Enter");
  await playground.button("<hop-cache>").click();
  files["index.html"] = await page.getByLabel("Code to paste").inputValue();
  await page.goto(course);
  const frame = page.frameLocator("iframe");
  expect(await throughputIn(frame)).toBe(throughput);
  const link = await frame.getByRole("link", { name: "Open in Hopcache" }).getAttribute("href");
  expect(link).toContain(`open=${course}walk.toml`);
});
