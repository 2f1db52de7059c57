import { execFileSync } from "node:child_process";
import { resolve } from "node:path";

export const COMMAND = resolve(process.env.CARGO_TARGET_DIR ?? "target", "debug/hopcache");

/** What the command prints. `cargo test` has built it by now. */
export function command(...args) {
  return execFileSync(COMMAND, args, { stdio: ["ignore", "pipe", "pipe"], encoding: "utf8" });
}

/** The first row of `hopcache run`. */
export function runCommand(...args) {
  return JSON.parse(command("run", ...args, "--format", "json"))[0];
}

/** What `hopcache inspect` tells of a file. */
export function inspectCommand(path) {
  return JSON.parse(command("inspect", path, "--format", "json"));
}
