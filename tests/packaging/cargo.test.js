import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { COMMAND } from "../browser/support/command.js";
import { outside, ROOT, run } from "./support.js";

const CRATES = ["hopcache-engine", "hopcache-sim", "hopcache-lab", "hopcache-cli"];
const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "packaging");
const VERSION = readFileSync(join(ROOT, "Cargo.toml"), "utf8").match(/^version = "(.*)"/m)[1];

const FIGURE = "figure lim-aps --seeds 1 --set nodes=30 --set duration=3000 --set warmup=500";

/** Nothing is optimised, and both installs share their built dependencies. */
const QUICK = [
  "profile.dev.opt-level=0",
  "profile.dev.debug=false",
  "profile.dev.incremental=false",
  "profile.dev.package.hopcache-engine.opt-level=0",
  "profile.dev.package.hopcache-sim.opt-level=0",
];

// Users install with their default toolchain, not with the one that the scripts pick for wasm.
delete process.env.RUSTUP_TOOLCHAIN;

const configure = (lines) => lines.flatMap((line) => ["--config", line]);

const expected = figureBy(COMMAND);

function figureBy(command) {
  const folder = outside();
  run(folder, command, ...FIGURE.split(" "), "--out", "out");
  assert.match(readFileSync(join(folder, "out/lim-aps.svg"), "utf8"), /<svg/);
  return readFileSync(join(folder, "out/lim-aps.csv"), "utf8");
}

function install(...source) {
  const root = outside();
  const options = [
    "--debug",
    "--locked",
    "--root",
    root,
    "--target-dir",
    TARGET,
    ...configure(QUICK),
  ];
  run(root, "cargo", "install", ...source, ...options);
  return join(root, "bin/hopcache");
}

test("the command installed from a git URL computes the checkout's figure", () => {
  // A copy, so that what is not yet committed is tested too.
  const repository = outside();
  const files = run(
    ROOT,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(repository, file));
  }
  const git = (...args) =>
    run(repository, "git", "-c", "user.name=test", "-c", "user.email=", ...args);
  git("init");
  git("add", ".");
  git("commit", "--no-gpg-sign", "--message", "Test");
  assert.equal(
    figureBy(install("--git", pathToFileURL(repository).href, "hopcache-cli")),
    expected,
  );
});

test("the command installed from the crates' archives computes the checkout's figure", () => {
  const folder = outside();
  const archives = run(ROOT, "scripts/pack-crates", "--no-verify").trim();
  const [engine, sim, lab, cli] = CRATES.map((name) => {
    run(folder, "tar", "xf", join(archives, `${name}-${VERSION}.crate`));
    const unpacked = join(folder, `${name}-${VERSION}`);
    const read = (file) => readFileSync(join(unpacked, file), "utf8");
    assert.match(read("LICENSE-MIT") + read("LICENSE-APACHE"), /Permission is.*Apache License/s);
    assert.match(read("Cargo.toml"), /^readme = "README.md"$.*^keywords = /ms);
    return unpacked;
  });
  const profile = /^\[profile\.release\]\n(?:.+\n)+/m;
  const [packed, own] = [cli, ROOT].map(
    (it) => readFileSync(join(it, "Cargo.toml"), "utf8").match(profile)[0],
  );
  assert.equal(packed, own);
  // The archives name each other by version, as they would on a registry.
  const patches = configure([
    `patch.crates-io.hopcache-engine.path='${engine}'`,
    `patch.crates-io.hopcache-sim.path='${sim}'`,
    `patch.crates-io.hopcache-lab.path='${lab}'`,
  ]);
  run(cli, "cargo", "update", "--workspace", "--offline", ...patches);
  assert.equal(figureBy(install("--path", cli, ...patches)), expected);
});
