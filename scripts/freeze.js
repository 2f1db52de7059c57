// Adds links, or files in tests/version-1/, with their present results to the frozen entries:
//   node scripts/freeze.js '#v=1&gamma=2&preset=lim' nested.toml
// It never changes an entry, since somebody may have cited that result.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const COLUMNS =
  "requests served local_hits neighbour_hits remote_hits source_hits hops latency_ms energy_uj first_death_s";

const cwd = new URL("../tests/version-1/", import.meta.url);
const file = new URL("results.json", cwd);
const entries = JSON.parse(readFileSync(file, "utf8"));

function resultsOf(source) {
  const command = ["run", "--quiet", "-p", "hopcache-cli", "--", "run", source, "--format", "json"];
  const [row] = JSON.parse(execFileSync("cargo", command, { cwd }));
  return Object.fromEntries(COLUMNS.split(" ").map((column) => [column, row[column]]));
}

for (const source of process.argv.slice(2)) {
  if (entries.some((entry) => entry.source === source))
    throw new Error(`${source} is frozen already`);
  // A figure's link has no single result, but must keep opening.
  entries.push({ source, results: source.includes("figure=") ? null : resultsOf(source) });
}
writeFileSync(file, `${JSON.stringify(entries, null, 2)}\n`);
