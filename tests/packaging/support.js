import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder outside the checkout, removed when the tests end. */
export function outside() {
  const folder = mkdtempSync(join(tmpdir(), "hopcache-"));
  after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The standard output of a command that must succeed. */
export function run(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
}
