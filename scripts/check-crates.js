// Refuses import circles in the Rust crates: none among the modules of a crate, and within a folder
// only between a parent and its own children. A re-export counts as the module that defines it.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const NOT_CODE =
  /\/\/.*|\/\*[\s\S]*?\*\/|\bb?r(#*)"[\s\S]*?"\1|"(?:\\[\s\S]|[^"\\])*"|'(?:\\.[^']*|[^'\\])'/gu;

/** The paths that a `use` tree names, each with the name that it binds. */
function expand(tree) {
  const open = tree.indexOf("{");
  if (open < 0) {
    const [path, alias] = tree.trim().split(/\s+as\s+/);
    const parts = path.split("::").map((part) => part.trim());
    if (parts.length > 1 && parts.at(-1) === "self") parts.pop();
    return path ? [{ parts, name: alias ?? parts.at(-1) }] : [];
  }
  const branches = [""];
  let depth = 0;
  for (const char of tree.slice(open + 1, tree.lastIndexOf("}"))) {
    depth += { "{": 1, "}": -1 }[char] ?? 0;
    if (char === "," && depth === 0) branches.push("");
    else branches[branches.length - 1] += char;
  }
  const stem = tree.slice(0, open);
  return branches.filter((it) => it.trim()).flatMap((it) => expand(stem + it.trim()));
}

/** Splits off the modules that are written inline. */
function inlineModules(code) {
  const start = /\bmod (\w+) \{/.exec(code);
  if (!start) return { rest: code, inline: [] };
  let end = start.index + start[0].length;
  for (let depth = 1; depth > 0; end++) depth += { "{": 1, "}": -1 }[code[end]] ?? 0;
  const { rest, inline } = inlineModules(code.slice(0, start.index) + code.slice(end));
  const body = code.slice(start.index + start[0].length, end - 1);
  return { rest, inline: [[start[1], body], ...inline] };
}

function parse(name, parent, text, folder) {
  const { rest, inline } = inlineModules(text.replace(NOT_CODE, " "));
  const module = { name, parent, children: new Map() };
  const USE = /\buse ([^;<]+);/g;
  module.uses = [...rest.matchAll(USE)].flatMap(([, tree]) => expand(tree));
  const written = rest.replace(USE, "").match(/(?<![\w:])\w+(?:::\w+)+/g) ?? [];
  module.paths = [...module.uses.map((it) => it.parts), ...written.map((it) => it.split("::"))];
  const filed = [...rest.matchAll(/\bmod (\w+);/g)].map(([, child]) => {
    const files = [join(folder, `${child}.rs`), join(folder, child, "mod.rs")];
    return [child, readFileSync(files.find(existsSync), "utf8")];
  });
  for (const [child, body] of [...inline, ...filed]) {
    module.children.set(child, parse(child, module, body, join(folder, child)));
  }
  return module;
}

const lineage = (module) => (module ? [...lineage(module.parent), module] : []);

/** The module that defines what a path names. Undefined for another crate's. */
function definer(from, parts, seen = new Set()) {
  let at = from;
  for (const [index, part] of parts.entries()) {
    const known = { crate: lineage(from)[0], self: at, super: at.parent };
    const next = Object.hasOwn(known, part) ? known[part] : at.children.get(part);
    if (next) {
      at = next;
      continue;
    }
    const use = at.uses.find((it) => it.name === part && !seen.has(it));
    if (!use) return index > 0 ? at : undefined;
    return definer(at, [...use.parts, ...parts.slice(index + 1)], seen.add(use));
  }
  return at;
}

const descendants = (module) => [module, ...[...module.children.values()].flatMap(descendants)];

/** Each circle among sibling modules, such as "channel::a -> channel::b -> channel::a". */
export function circles(source) {
  const top = ["lib.rs", "main.rs"].map((file) => join(source, file)).find(existsSync);
  const modules = descendants(parse("", null, readFileSync(top, "utf8"), source));
  const arrows = new Map(modules.map((module) => [module, new Set()]));
  for (const module of modules) {
    for (const path of module.paths) {
      const [from, to] = [lineage(module), lineage(definer(module, path))];
      const fork = from.findIndex((it, depth) => to[depth] && it !== to[depth]);
      if (fork > 0) arrows.get(from[fork]).add(to[fork]);
    }
  }
  const [found, done] = [[], new Set()];
  const nameOf = (module) =>
    lineage(module)
      .slice(1)
      .map((it) => it.name)
      .join("::");
  const walk = (module, way) => {
    if (way.includes(module)) {
      found.push([...way.slice(way.indexOf(module)), module].map(nameOf).join(" -> "));
    } else if (!done.has(module)) {
      done.add(module);
      for (const next of arrows.get(module)) walk(next, [...way, module]);
    }
  };
  for (const module of modules) walk(module, []);
  return found;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const crate of readdirSync("crate")) {
    for (const circle of circles(join("crate", crate, "src"))) {
      console.error(`crate/${crate}: import circle: ${circle}`);
      process.exitCode = 1;
    }
  }
}
