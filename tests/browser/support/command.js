import { execFileSync } from "node:child_process";
import { resolve } from "node:path";

export const COMMAND = resolve(process.env.CARGO_TARGET_DIR ?? "target", "debug/hopcache");

/** The first row of `hopcache run`, which `cargo test` has built by now. */
export function runCommand(...args) {
  const options = { stdio: ["ignore", "pipe", "pipe"] };
  return JSON.parse(execFileSync(COMMAND, ["run", ...args, "--format", "json"], options))[0];
}
