import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { COMMAND } from "./command.js";
import { test as base } from "./playground.js";

/** Shrinks a figure of Chan et al. to a few milliseconds a run. */
export const SHORT_CHAN = "seeds=1..3&set.duration=600";

/** The Figures view as a reader handles it. */
class Figures {
  constructor(playground, folder) {
    this.page = playground.page;
    this.button = (name) => playground.button(name);
    this.progress = this.page.locator(".figure-progress");
    this.folder = folder;
  }

  async open(keys) {
    await this.page.goto(`./#v=1&${keys}`);
    await this.finished();
  }

  finished() {
    return this.page.locator(".figure-progress[data-phase=done]").waitFor();
  }

  async type(field, text) {
    await field.fill(text);
    await field.press("Enter");
  }

  /** Each series' text at the first value of the axis. */
  async firstRow() {
    await this.button("Table").click();
    return this.page.locator("tbody tr").first().locator("td").allInnerTexts();
  }

  async save(kind) {
    const download = this.page.waitForEvent("download");
    await this.button(`Save as ${kind}`).click();
    return readFileSync(await (await download).path());
  }

  async axeFindings() {
    const { violations } = await new AxeBuilder({ page: this.page }).setLegacyMode().analyze();
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }

  /** Runs `hopcache figure` and gives the folder of its files. */
  command(...args) {
    execFileSync(COMMAND, ["figure", ...args, "--out", this.folder]);
    return this.folder;
  }
}

export const test = base.extend({
  figures: ({ playground }, use, info) => use(new Figures(playground, info.outputPath("native"))),
});
