// Presentation mode and exports.

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { expectNoFinding } from "./support/axe.js";
import { command } from "./support/command.js";
import { STRICT, TINY, test } from "./support/hosts.js";
import { LINE } from "./support/playground.js";

const ASKING = { ...LINE, events: `${LINE.events};1:ask:2:7;2:ask:2:7`, t: 0 };

async function saved(page, button) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: button }).click();
  return readFileSync(await (await download).path());
}

/** The share of pixels in which an SVG, as the browser draws it, clearly differs from a PNG. */
async function difference(context, svg, png) {
  const sources = [
    `svg+xml;base64,${svg.toString("base64")}`,
    `png;base64,${png.toString("base64")}`,
  ];
  return (await context.newPage()).evaluate(async (sources) => {
    const images = sources.map((it) => Object.assign(new Image(), { src: `data:image/${it}` }));
    await Promise.all(images.map((image) => image.decode()));
    const { width, height } = images[1];
    const [a, b] = images.map((image) => {
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(image, 0, 0, width, height);
      return new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
    });
    const apart = (p, q) =>
      [0, 8, 16].some((bit) => Math.abs(((p >> bit) & 255) - ((q >> bit) & 255)) > 40);
    const inked = b.filter((pixel) => apart(pixel, b[0])).length;
    return a.filter((pixel, at) => apart(pixel, b[at])).length / inked;
  }, sources);
}

test("a clicker steps through requests both ways on a map that fills the screen", async ({
  page,
  playground,
}) => {
  await playground.open(ASKING);
  await playground.button("Present").click();
  await expect(page.getByRole("region", { name: "Presentation" })).toBeFocused();
  await expect(playground.button("Share")).toBeHidden();
  const { width, height } = await playground.canvas.boundingBox();
  expect(width).toBe(page.viewportSize().width);
  expect(height).toBeGreaterThan(page.viewportSize().height / 2);

  const caption = page.locator(".caption p");
  await page.keyboard.press("PageDown");
  await expect(caption).toContainText(/^1 of/);
  const steps = Number((await caption.textContent()).match(/of (\d+)/)[1]);
  await expectNoFinding(page);
  for (let step = 2; step <= steps; step++) {
    await page.keyboard.press(step % 2 ? "PageDown" : "ArrowRight");
    await expect(caption).toContainText(`${step} of ${steps}`);
  }
  const ending = await caption.textContent();
  await page.keyboard.press("PageDown");
  await expect(caption).toContainText(/^1 of/);
  await page.keyboard.press("PageUp");
  await expect(caption).toHaveText(ending);

  await page.keyboard.press(".");
  await expect(playground.button("Show the screen again")).toBeVisible();
  await page.keyboard.press("PageUp");
  await expect(playground.button("Show the screen again")).toHaveCount(0);
  await expect(caption).toHaveText(ending);
  await page.keyboard.press("F5");
  await expect(playground.button("Pause")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(playground.button("Present")).toBeFocused();
});

test("the map's SVG shows what its PNG shows, with the story and a way back to it", async ({
  page,
  context,
  playground,
}) => {
  await playground.open({ battery: 0.5, duration: 200, view: "split", t: 10 }, "leu");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await playground.button("Step one request").click();
  await playground.button("Next step").click();
  const told = (await page.locator(".caption p").textContent()).match(/of \d+ (\S+ \S+ \S+)/)[1];
  await playground.button("Export").click();
  const [svg, png] = [await saved(page, "Map as SVG"), await saved(page, "Map as PNG")];
  await expectNoFinding(page, "dialog");
  expect(String(svg)).toContain(told);
  expect(String(svg)).toMatch(/<desc>.*#v=1.*story=.*preset=leu<\/desc>/);
  // An SVG in an image has no web font, so its letters differ.
  expect(await difference(context, svg, png)).toBeLessThan(0.2);
});

test("the curves and the time series are saved under the strict policy, as the command has it", async ({
  page,
  playground,
  hosts,
}) => {
  const site = await hosts.site({ headers: { "content-security-policy": STRICT } });
  await page.goto(`${site}#${TINY}&t=1234.5`);
  await playground.settled();
  await playground.button("Export").click();
  const csv = await saved(page, "Time series as CSV");
  expect(String(csv)).toBe(command("series", TINY, "--until", "1234.5"));
  const svg = String(await saved(page, "Curves as SVG"));
  for (const text of ["TDS_D", "No cache", "Mean hops", "nodes 30"]) expect(svg).toContain(text);
  const png = await saved(page, "Curves as PNG");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2700]);
});

test("a first visit is under 750 KB, runs every scheme, and fetches the rest for figures", async ({
  page,
  playground,
}) => {
  const paths = new Set();
  page.context().on("request", (request) => paths.add(new URL(request.url()).pathname));
  await page.goto("./");
  await expect(playground.scores().first()).toHaveText(/\d/);
  const gzipped = (path) => gzipSync(readFileSync(`dist${path.replace(/\/$/, "/index.html")}`));
  expect([...paths].reduce((sum, path) => sum + gzipped(path).length, 0)).toBeLessThan(750_000);
  await playground.idea("Leu").click();
  await expect(playground.scores("Nodes alive").first()).toHaveText(/\d/);
  expect([...paths].join()).not.toContain("lab_bg");
  await playground.button("Figures").click();
  await expect.poll(() => [...paths].join()).toContain("lab_bg");
});

test("a first visit loads none of the lecture's tools", async ({ page, playground }) => {
  const scripts = [];
  page.on("response", (it) => it.url().endsWith(".js") && scripts.push(it.text()));
  await playground.open(ASKING);
  const tools = /hop-editor|hop-presenter|hop-export-dialog|hop-cite-dialog|Put it back|Set a goal/;
  expect((await Promise.all(scripts)).join().match(tools)?.[0]).toBeUndefined();
  await playground.button("Edit network").click();
  await expect(page.getByRole("dialog")).toBeVisible();
  expect((await Promise.all(scripts)).join().match(tools)?.[0]).toBe("hop-editor");
});
