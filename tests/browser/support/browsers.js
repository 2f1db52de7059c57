import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The full path of the first of `names` on PATH, unless the variable `override` names one. */
export function findBrowser(override, names) {
  const folders = process.env.PATH.split(delimiter);
  const path =
    process.env[override] ??
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`No ${names[0]} on PATH: run scripts/setup --test or set ${override}`);
  return path;
}

/** Playwright's launch options for the installed Chromium. */
export function chromiumOptions() {
  return {
    executablePath: findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: ["--disable-gpu", "--disable-quic"],
  };
}
