import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../browser/support/browsers.js";
import { runCommand } from "../browser/support/command.js";
import { Hosts, TINY, throughputIn } from "../browser/support/hosts.js";
import { outside, ROOT } from "./support.js";

test("a copy of dist/ runs from a plain static server, with the command's numbers", async (t) => {
  const copy = outside();
  cpSync(join(ROOT, "dist"), copy, { recursive: true });
  const hosts = new Hosts();
  t.after(() => hosts.close());
  const browser = await chromium.launch(chromiumOptions());
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${await hosts.site({ root: copy })}#${TINY}&t=3000`);
  assert.equal(await throughputIn(page), `${runCommand(TINY).throughput_pct.toFixed(1)}%`);
});
