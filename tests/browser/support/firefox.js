// Playwright drives only its own build of Firefox; Puppeteer drives the one that people have.

import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findBrowser } from "./browsers.js";

/** Calls `use` with the ways to handle a page, as `withWebKit` does. Fails on an error in the page. */
export async function withFirefox(use) {
  const executablePath = findBrowser("FIREFOX", ["firefox-esr", "firefox"]);
  const defaultViewport = { width: 1360, height: 900 };
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport });
  try {
    const tab = await firefox.newPage();
    const errors = [];
    tab.on("pageerror", (error) => errors.push(error.message));
    const find = (path) => tab.waitForSelector(`xpath/${path}`);
    await use({
      open: (url) => tab.goto(url),
      run: (script) => tab.evaluate(script),
      click: async (path) => (await find(path)).click(),
      type: async (path, text) => (await find(path)).type(text),
      reload: () => tab.reload(),
    });
    expect(errors).toEqual([]);
  } finally {
    await firefox.close();
  }
}
