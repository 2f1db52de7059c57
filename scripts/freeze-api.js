// Prints Rust that compiles only while a release's public API stands: every path, signature, field,
// variant and trait. Unlike a comparison of rustdoc's output, it follows items into other crates.
//
//   node scripts/freeze-api.js CHECKOUT CRATE... > tests/api/VERSION.rs

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

const [checkout, ...crates] = process.argv.slice(2);
const UNSTABLE = /StructuralPartialEq|Freeze|UnsafeUnpin|TrivialClone/;
/** Other crates define some of their public items in these. */
const PRIVATE_MODULES =
  /(?<=::)(traits::([a-z_]+::)?|(function|unwind_safe|area)::)|(?<=io::)error::/;
/** Users reach this crate's types only through our aliases. */
const UNNAMED = /^smallvec::/;
const JSON_OUTPUT = ["--", "-Zunstable-options", "--output-format=json"];
/** From where an item is defined to where it is public. */
const publicPaths = new Map();

function document(crate) {
  const env = { ...process.env, RUSTC_BOOTSTRAP: crate.replaceAll("-", "_") };
  execFileSync("cargo", ["rustdoc", "--lib", "-p", crate, ...JSON_OUTPUT], { cwd: checkout, env });
  return JSON.parse(readFileSync(join(checkout, `target/doc/${env.RUSTC_BOOTSTRAP}.json`), "utf8"));
}

const split = (tagged) => (typeof tagged === "string" ? [tagged] : Object.entries(tagged)[0]);
const list = (items, show) => items.map(show).join(", ");
const angled = (text) => (text ? `<${text}>` : "");

/** The item that a `use` names, in this crate or in another of the release. */
function resolve(doc, id) {
  if (doc.index[id]) return [doc, doc.index[id]];
  const { path, kind } = doc.paths[id];
  const home = docs.find((it) => it.index[it.root].name === path[0]);
  const isSame = (it) => it.crate_id === 0 && it.kind === kind && `${it.path}` === `${path}`;
  return [home, home.index[Object.keys(home.paths).find((it) => isSame(home.paths[it]))]];
}

function* publicItems(doc, item, path) {
  const [kind, inner] = split(item.inner);
  if (kind === "use") {
    yield* publicItems(...resolve(doc, inner.id), [...path.slice(0, -1), inner.name]);
    return;
  }
  yield { doc, item, kind, inner, path: path.join("::") };
  // A whole crate that another offers has been gone through under its own name.
  if (kind !== "module" || (inner.is_crate && path.length > 1)) return;
  for (const child of inner.items.map((id) => doc.index[id])) {
    yield* publicItems(doc, child, [...path, child.name]);
  }
}

/** Writes rustdoc's types as Rust, with `self` for Self. */
function printer(doc, self) {
  const named = ({ id, args }) => {
    const defined = doc.paths[id].path.join("::");
    const outside = defined
      .replace(/^(core|alloc)::/, "std::")
      .replace(/^serde_core/, "serde")
      .replace("btree::map::", "")
      .replace(PRIVATE_MODULES, "");
    const [kind, inner] = split(args ?? "none");
    const stem = publicPaths.get(defined) ?? outside;
    if (kind === "parenthesized") return `${stem}(${list(inner.inputs, type)})${result(inner)}`;
    if (kind === "none") return stem;
    const argument = (it) => it.lifetime ?? (it.type ? type(it.type) : it.const.expr);
    const bound = (it) => `${it.name} = ${type(it.binding.equality.type)}`;
    return stem + angled([...inner.args.map(argument), ...inner.constraints.map(bound)].join(", "));
  };
  const bounds = (all) =>
    all.flatMap((it) => (it.use ? [] : [it.outlives ?? named(it.trait_bound.trait)])).join(" + ");
  const result = ({ output }) => (output ? ` -> ${type(output)}` : "");
  const TYPES = {
    resolved_path: named,
    generic: (name) => (name === "Self" ? self : name),
    primitive: (name) => name,
    tuple: (parts) => `(${list(parts, type)})`,
    slice: (it) => `[${type(it)}]`,
    array: (it) => `[${type(it.type)}; ${it.len}]`,
    borrowed_ref: (it) => `&${it.lifetime ?? ""} ${it.is_mutable ? "mut " : ""}${type(it.type)}`,
    impl_trait: (all) => `impl ${bounds(all)}`,
    dyn_trait: (it) => `(dyn ${it.traits.map(({ trait }) => named(trait)).join(" + ")})`,
    function_pointer: ({ sig }) => `fn(${list(sig.inputs, ([, it]) => type(it))})${result(sig)}`,
    qualified_path: (it) => `${type(it.self_type)}::${it.name}`,
  };
  const type = (it) => TYPES[split(it)[0]](split(it)[1]);
  const parameters = (...generics) => {
    const all = generics.flatMap((it) => it.params).filter((it) => !it.kind.type?.is_synthetic);
    const ordered = [...all.filter((it) => it.kind.lifetime), ...all.filter((it) => it.kind.type)];
    return angled(list(ordered, (it) => `${it.name}: ${bounds(it.kind.type?.bounds ?? [])}`));
  };
  const call = (path, { sig, generics }, ...outer) => {
    const inputs = list(sig.inputs, ([, it], place) => `a${place}: ${type(it)}`);
    const takesSelf = sig.inputs[0]?.[0] === "self" && sig.inputs[0][1].borrowed_ref;
    // A result borrows from `self`, which a free function has to spell out.
    const tie = (text, pattern) => (takesSelf ? text.replace(pattern, "&'this ") : text);
    const own = parameters(...outer, generics).slice(1, -1);
    const head = angled([takesSelf && "'this", own].filter(Boolean).join(", "));
    const output = tie(result(sig), /& /g).replaceAll("'_", takesSelf ? "'this" : "'_");
    const passed = list(sig.inputs, (_, place) => `a${place}`);
    return `fn check${head}(${tie(inputs, "& ")})${output} { ${path}(${passed}) }`;
  };
  return { type, named, parameters, call };
}

/** A pattern for a struct or a variant, and what its fields must be. */
function shape(doc, { type }, path, item, kind) {
  const [form, inner] = split(kind);
  const ids = form === "tuple" ? inner : (inner?.fields ?? []);
  const fields = ids.filter((id) => id !== null).map((id) => doc.index[id]);
  const open = isOpen(item) || inner?.has_stripped_fields || fields.length < ids.length;
  const bindings = [...fields.map((it) => `${it.name}: f_${it.name}`), ...(open ? [".."] : [])];
  const types = fields.map((it) => `let _: ${type(it.inner.struct_field)} = f_${it.name};`);
  return `${path} { ${bindings.join(", ")} } => { ${types.join(" ")} }`;
}

const definedAt = (doc, item) => doc.paths[item.id].path.join("::");
const isOpen = (item) => item.attrs.includes("non_exhaustive");

/** What a caller may rely on. That a trait can still be implemented takes a test that does so. */
function* traitChecks(doc, item, path) {
  const print = printer(doc, "This");
  const bound = { trait_bound: { trait: { id: item.id } } };
  const outer = { params: [{ name: "This", kind: { type: { bounds: [bound] } } }] };
  for (const { name, inner: member } of item.inner.trait.items.map((id) => doc.index[id])) {
    if (member.function) yield print.call(`<This as ${path}>::${name}`, member.function, outer);
  }
}

function* checks({ doc, item, kind, inner, path }) {
  const applied = angled(list(inner.generics?.params ?? [], (it) => it.name));
  const self = path + applied;
  const print = printer(doc, self);
  yield `use ${path} as _;`;
  const first = publicPaths.get(definedAt(doc, item));
  if (first !== path && (kind === "struct" || kind === "enum")) {
    yield `fn check${print.parameters(inner.generics)}(it: ${self}) -> ${first}${applied} { it }`;
    return;
  }
  if (first === path && kind === "trait") yield* traitChecks(doc, item, path);
  if (kind === "function") yield print.call(path, inner);
  if (kind === "constant") yield `const _: ${print.type(inner.type)} = ${path};`;
  const aliased = kind === "type_alias" && print.type(inner.type);
  if (aliased && !UNNAMED.test(aliased)) yield `fn check(it: ${path}) -> ${aliased} { it }`;
  if (kind !== "struct" && kind !== "enum") return;
  const variants = (inner.variants ?? []).map((id) => doc.index[id]);
  const arms = variants.map((it) =>
    shape(doc, print, `${path}::${it.name}`, it, it.inner.variant.kind),
  );
  if (kind === "struct") arms.push(shape(doc, print, path, item, inner.kind));
  else if (isOpen(item)) arms.push("_ => {}");
  const own = print.parameters(inner.generics);
  yield `fn check${own}(it: ${self}) { match it { ${arms.join(" ")} } }`;
  const traits = [];
  for (const block of inner.impls.map((id) => doc.index[id].inner.impl)) {
    const isConditional = block.is_synthetic && block.generics.where_predicates.length > 0;
    if (block.blanket_impl || block.is_negative || isConditional) continue;
    if (block.trait) {
      if (block.for.resolved_path?.id === item.id) traits.push(print.named(block.trait));
      continue;
    }
    const inBlock = printer(doc, print.type(block.for));
    for (const { name, inner: member } of block.items.map((id) => doc.index[id])) {
      if (member.function) yield inBlock.call(`${path}::${name}`, member.function, block.generics);
      else yield `const _: ${inBlock.type(member.assoc_const.type)} = ${path}::${name};`;
    }
  }
  const needs = traits
    .filter((it) => !UNSTABLE.test(it))
    .join(" + ")
    .replace(/(\S+<'de>)/, "for<'de> $1");
  yield `fn needs<T: ${needs}>(_: T) {} fn check${own}(it: ${self}) { needs(it) }`;
}

console.log(
  "//! Written by scripts/freeze-api.js. It compiles only while the release's API stands.",
);
console.log("#![allow(dead_code, unused_imports, unused_parens, deprecated, clippy::all)]");
const docs = crates.map(document);
const roots = docs.map((doc) => [doc, doc.index[doc.root]]);
const items = roots.flatMap(([doc, root]) => [...publicItems(doc, root, [root.name])]);
for (const { doc, item, path } of items.toReversed()) publicPaths.set(definedAt(doc, item), path);
for (const line of items.flatMap((it) => [...checks(it)])) {
  console.log(`#[rustfmt::skip] const _: () = { ${line.replace(/\s+/g, " ")} };`);
}
