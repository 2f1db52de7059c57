// scripts/setup and scripts/test on machines that lack things. Every program that they start is a stub.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

const BUILDERS = ["cargo", "npm", "rustup", "wasm-bindgen", "biome", "tsc", "playwright"];

/** Runs a script in a copy of the scripts, on a Mac that has only the builders and `programs`. */
function run(t, command, { node = "22.12.0", programs = [], env = {} } = {}) {
  const root = mkdtempSync(join(tmpdir(), "hopcache-scripts-"));
  t.after(() => rmSync(root, { recursive: true }));
  const stub = (path, body) =>
    writeFileSync(join(root, path), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  for (const folder of ["bin", "node_modules"]) mkdirSync(join(root, folder));
  cpSync(new URL("../../scripts", import.meta.url), join(root, "scripts"), { recursive: true });
  for (const name of ["bash", "dirname", "sed", "cat", "grep", "cksum"]) {
    const path = execFileSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).trim();
    symlinkSync(path, join(root, "bin", name));
  }
  for (const name of [...BUILDERS, ...programs]) stub(`bin/${name}`, `echo ran ${name} "$@"`);
  for (const name of ["build", "test-wasm"]) stub(`scripts/${name}`, `echo ran ${name}`);
  for (const name of ["Cargo.lock", "package-lock.json"]) writeFileSync(join(root, name), "");
  stub("bin/uname", "echo Darwin");
  stub("bin/node", `[ "$1" = --version ] && echo v${node} || echo ran node "$@"`);
  const options = {
    cwd: root,
    env: { PATH: join(root, "bin"), HOME: root, ...env },
    encoding: "utf8",
  };
  const { status, stdout, stderr } = spawnSync("bash", ["-c", command], options);
  return { status, said: stdout + stderr };
}

test("a Node that Vite does not support is refused before anything is installed", (t) => {
  for (const node of ["18.20.4", "20.18.3", "21.7.3", "22.11.0"]) {
    const { status, said } = run(t, "scripts/setup", { node });
    assert.deepEqual([status, /22\.12/.test(said), /ran npm/.test(said)], [1, true, false], said);
  }
  for (const node of ["20.19.0", "22.12.0", "24.0.1"]) {
    assert.match(run(t, "scripts/setup", { node }).said, /ran npm ci/);
  }
});

test("the packages are installed once, and again for another Node", (t) => {
  const upgrade = "echo 'echo v24.0.0' > bin/node";
  const { said } = run(t, `scripts/setup; scripts/setup; ${upgrade}; scripts/setup`);
  assert.equal(said.match(/ran npm ci/g).length, 2);
});

test("the tests that can run do, and the rest are named with a remedy", (t) => {
  const env = { CHROMEDRIVER: "my-driver" };
  const { status, said } = run(t, "scripts/test", { programs: ["chromium", "my-driver"], env });
  assert.equal(status, 0, said);
  assert.match(said, /ran cargo test -- --skip gnu_parallel/);
  assert.match(said, /ran test-wasm/);
  assert.match(said, /ran playwright test --grep-invert .*WebKit shows/);
  assert.match(said, /Skipped[\s\S]*brew install parallel/);
});

test("with --all, nothing is skipped", (t) => {
  const { status, said } = run(t, "scripts/test --all");
  assert.equal(status, 1);
  assert.match(said, /brew install parallel/);
  assert.doesNotMatch(said, /ran cargo test/);
});
