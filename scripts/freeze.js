// Adds commands that print CSV, with what they print now, to a release's frozen transcript. They run
// in its folder, tests/version-1/RELEASE, with the `hopcache` on the path, which must be that release.
//
//   node scripts/freeze.js 0.2.0 "hopcache run '#v=1&gamma=2&preset=lim' --format csv"
//
// It never changes an entry, since somebody may have cited that result.

import { execSync } from "node:child_process";
import { appendFileSync, existsSync, readFileSync } from "node:fs";

const [release, ...commands] = process.argv.slice(2);
const cwd = new URL(`../tests/version-1/${release}/`, import.meta.url);
const file = new URL("transcript.txt", cwd);
const run = (command) => execSync(command, { cwd, encoding: "utf8", shell: "bash" });

const version = run("hopcache --version").trim();
if (version !== `hopcache ${release}`) throw new Error(`the command on the path is ${version}`);

for (const command of commands) {
  const prompt = `$ ${command}\n`;
  if (existsSync(file) && readFileSync(file, "utf8").includes(prompt))
    throw new Error(`${command} is frozen already`);
  appendFileSync(file, `${prompt}${run(command)}\n`);
}
