import { test as base, expect } from "@playwright/test";

/**
 * Nobody moves or asks unless told to. The range is 250 m and gamma is 2.
 *
 *     3          source 4 - 0 - 1 - 2
 *    100           600     800 1000 1180   metres
 */
export const LINE = {
  nodes: 4,
  gamma: 2,
  warmup: 0,
  duration: 100,
  "area.width": 1200,
  "area.height": 400,
  "area.wrap": false,
  "mobility.pause": "inf",
  "workload.interval": "inf",
  events: "0:move:0:800:200;0:move:1:1000:200;0:move:2:1180:200;0:move:3:100:200",
};

/** Lim's world for a short while. */
export const SHORT = { warmup: 20000, duration: 30000 };

export function linkTo(settings, preset = "lim") {
  const pairs = Object.entries(settings).map(([key, value]) => `${key}=${value}`);
  return `./#${["v=1", ...pairs, `preset=${preset}`].join("&")}`;
}

/** The playground as a user handles it. */
class Playground {
  constructor(page) {
    this.page = page;
    this.canvas = page.locator("hop-network canvas").first();
    this.clock = page.locator(".clock");
  }

  async open(settings, preset) {
    await this.page.goto(linkTo(settings, preset));
    await this.settled();
  }

  /** Waits until a run is showing and is not on its way to another time. */
  async settled() {
    await expect(this.canvas).toHaveAttribute("aria-label", /links?\./);
    await expect(this.page.locator("#seeking")).toHaveCount(0);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** A preset's button, by its idea or one of its authors. */
  idea(words) {
    return this.page.getByRole("group", { name: "Idea" }).getByRole("button", { name: words });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  async type(label, text) {
    await this.field(label).fill(String(text));
    await this.field(label).press("Enter");
  }

  /** The headline values of a measure: the scenario's, then the second scheme's. */
  scores(title = "Requests served") {
    return this.page.getByRole("region", { name: title }).locator("dd");
  }

  async numbers(title) {
    return (await this.scores(title).allTextContents()).map(Number.parseFloat);
  }

  async time() {
    return Number.parseFloat((await this.clock.textContent()).replaceAll(",", ""));
  }

  /** Where a point of the LINE's area is on screen, before any zooming. */
  async pixelOf(x, y) {
    const box = await this.canvas.boundingBox();
    const scale = Math.min((box.width - 24) / 1200, (box.height - 24) / 400);
    return [box.x + box.width / 2 + (x - 600) * scale, box.y + box.height / 2 - (y - 200) * scale];
  }
}

/** A test with a `playground`, which fails on any uncaught error in the page. */
export const test = base.extend({
  playground: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(new Playground(page));
    expect(errors.filter((message) => !message.includes("on purpose"))).toEqual([]);
  },
});
