import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { expectNoFinding } from "./support/axe.js";
import { save } from "./support/files.js";
import { LINE, test } from "./support/playground.js";

const legend = (page) => page.locator(".legend");
const after = (events) => `${LINE.events};${events}`;

async function exportedMap(page) {
  await page.locator("hop-export button").click();
  return readFileSync(await save(page, "Map as SVG"), "utf8");
}

test("a request waits on its node, and a neighbour carries it", async ({ page, playground }) => {
  // Nodes 2 and 3 are together, and out of everyone else's range.
  const events = after("0:move:2:200:200;1:ask:3:7");
  const waiting = { channel: "timed", protocol: "epidemic", timeout: 60, events };
  await playground.open({ ...LINE, ...waiting, t: 11, node: 3 });
  await expect(playground.canvas).toHaveAttribute(
    "aria-label",
    /1 request waiting\. 1 request and 0 items carried/,
  );
  await expect(legend(page)).toContainText("Carried request");
  await expect(legend(page)).not.toContainText("Carried item");
  await playground.button("Inspect").click();
  await expect(page.getByRole("region", { name: "Waiting" })).toContainText(/7\s*10.0 s/);
  await playground.type("Node", 2);
  await expect(page.getByLabel("What it carries")).toContainText(/7\s*3\s*the request/);
});

test("a fading radio shows who hears a node, as the closed form says", async ({
  page,
  playground,
}) => {
  const radio = { "radio.model": "nakagami", "radio.m": 1, "radio.exponent": 2 };
  await playground.open({ ...LINE, channel: "timed", ...radio, t: 1, node: 1 });
  await expect(legend(page)).toContainText("50–90%");
  await playground.button("Inspect").click();
  const heard = (metres) => `${Math.round(100 * Math.exp(-((metres / 250) ** 2)))}%`;
  await expect(page.getByLabel("Who hears it").locator("td")).toHaveText(
    [180, 200, 400].map(heard),
  );
  await expectNoFinding(page);
  expect(await exportedMap(page)).toMatch(/>10%<.*>under 50%</s);
});

test("classes are named in the legend, the inspector and an export", async ({
  page,
  playground,
}) => {
  const bus = { "class.bus.members": 1, "class.bus.battery": 500, "class.unused.count": 0 };
  await playground.open({ ...LINE, ...bus, t: 1, node: 1 });
  await expect(page.getByRole("list", { name: "Classes" }).getByRole("listitem")).toHaveText([
    "Classes:",
    "default",
    "bus",
  ]);
  await expect(legend(page)).toContainText("Charge");
  await playground.button("Inspect").click();
  await expect(page.locator(".facts")).toContainText(/Class\s*bus.*left, 100.0%/s);
  expect(await exportedMap(page)).toContain(">bus<");
});

test("the ground is coloured by the share served there", async ({ page, playground }) => {
  await playground.open({ ...LINE, events: after("1:ask:2:7;2:ask:3:7"), t: 10 });
  await expect(page.locator("hop-map-keys li")).toHaveCount(0);
  await page.getByLabel("Colour by share served").check();
  await expect(legend(page)).toContainText("80–100%");
  expect(page.url()).toContain("served_map=true");
  // Cells are 50 m wide. Node 2 was served and node 3, which is cut off, was not.
  const colourAt = async (x, y) => {
    const pixel = await playground.pixelOf(x, y);
    return playground.canvas.evaluate((canvas, [left, top]) => {
      const box = canvas.getBoundingClientRect();
      const at = [left - box.x, top - box.y].map((it) => it * devicePixelRatio);
      return [...canvas.getContext("2d").getImageData(...at, 1, 1).data].slice(0, 3);
    }, pixel);
  };
  await expect.poll(() => colourAt(140, 240)).toEqual([0xf3, 0xe6, 0xc9]);
  await expect.poll(() => colourAt(1158, 242)).toEqual([0x8d, 0x6b, 0xb3]);
  // Each colour is on the map and in the legend.
  expect((await exportedMap(page)).match(/#8d6bb3/g)).toHaveLength(2);
});
