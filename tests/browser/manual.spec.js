import { readdirSync, readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { expectNoFinding } from "./support/axe.js";
import { command } from "./support/command.js";
import { STRICT, TINY, test } from "./support/hosts.js";

const project = (path) => new URL(`../../${path}`, import.meta.url);
const filesIn = (folder, ending) =>
  readdirSync(project(folder), { recursive: true }).filter((name) => name.endsWith(ending));

test("the manual has every page of docs/, and each of its links leads to a file and a heading", () => {
  const pages = filesIn("dist/manual", ".html");
  const docs = filesIn("docs", ".md").map((name) => name.replace(/md$/, "html"));
  expect(pages).toEqual(expect.arrayContaining([...docs, "index.html"]));
  const broken = [];
  for (const name of pages) {
    const page = project(`dist/manual/${name}`);
    const html = readFileSync(page, "utf8");
    expect(html, name).not.toMatch(/<script|<style|<[^<>]* style=/);
    for (const [, link] of html.matchAll(/<[^<>]* (?:href|src)="(?!https?:)([^"]*)"/g)) {
      const target = new URL(link, page);
      const id = decodeURIComponent(target.hash.slice(1));
      const content = readFileSync(target, "utf8");
      if (id && !content.includes(` id="${id}"`)) broken.push(`${name}: ${link}`);
    }
  }
  expect(broken).toEqual([]);
});

test("the header leads to the manual, which works under a sub-path and the strict policy", async ({
  page,
  hosts,
}) => {
  const site = await hosts.site({ headers: { "content-security-policy": STRICT } });
  const requested = [];
  page.on("request", (request) => requested.push(request.url()));
  await page.goto(`${site}#${TINY}`);
  const manual = page.getByRole("link", { name: "Manual" });
  await expect(manual).toBeVisible();
  expect(requested.filter((address) => address.includes("manual"))).toEqual([]);
  const complaints = [];
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  await manual.click();
  await page.getByRole("navigation").getByRole("link", { name: /^Lim:/ }).click();
  await expect(page.locator("body")).toHaveCSS("display", "grid");
  await page.getByRole("navigation").getByRole("link", { name: "Teaching with Hopcache" }).click();
  await page.getByRole("link", { name: "Checking answers" }).click();
  await expect(page.getByRole("heading", { name: "Checking answers" })).toBeInViewport();
  expect(complaints).toEqual([]);
  await expectNoFinding(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(23, 30, 36)");
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("Cite gives Hopcache as CITATION.cff has it, and the paper in view", async ({
  page,
  playground,
}) => {
  const entries = async () => {
    await playground.button("Cite").click();
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectNoFinding(page, "dialog");
    const texts = await page.getByRole("dialog").locator("pre").allTextContents();
    await page.keyboard.press("Escape");
    return texts.map((text) => text.replace(/[{}]/g, ""));
  };
  await playground.open({ duration: 100, t: 0 }, "chan");
  const [own, paper, ...others] = await entries();
  const cff = readFileSync(project("CITATION.cff"), "utf8");
  const stated = (key) => cff.match(new RegExp(`^[ -]*${key}: "?([^"\\n]*)`, "m"))[1];
  for (const key of ["title", "name", "version"]) expect(own).toContain(`${stated(key)},`);
  expect(paper).toMatch(/Chan, Edward.*Pervasive and Mobile Computing.*77--92.*2009/s);
  expect(others).toEqual([]);
  await expect(playground.button("Cite")).toBeFocused();

  await playground.button("Figures").click();
  const papers = (await entries()).slice(1);
  const presets = command("presets").toLowerCase();
  expect(papers).toHaveLength(5);
  for (const text of papers)
    expect(presets).toContain(text.match(/ title = (.*),/)[1].toLowerCase());
});
