import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { circles } from "../../scripts/check-crates.js";
import { outside, ROOT } from "./support.js";

function circlesOf(files) {
  const source = outside();
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(source, file)), { recursive: true });
    writeFileSync(join(source, file), text);
  }
  return circles(source);
}

test("a circle is found through re-exports, nested lists and written paths", () => {
  const found = circlesOf({
    "lib.rs": "mod a; mod b; pub use self::b::B;",
    "a/mod.rs": "mod inner; pub struct A;",
    "a/inner.rs": "use crate::{B as Other, a::{self}};",
    "b.rs": "pub struct B(crate::a::A);",
  });
  assert.deepEqual(found, ["a -> b -> a"]);
});

test("a parent and its children may import each other, and two children may not", () => {
  const files = {
    "lib.rs": "mod a;",
    "a/mod.rs": "mod x; mod y; use self::x::X; use self::y::Y; struct A;",
    "a/x.rs": "use super::{A, Y}; pub struct X;",
    "a/y.rs": 'use super::A; pub struct Y; // use super::X;\nconst TEXT: &str = "super::X";',
  };
  assert.deepEqual(circlesOf(files), []);
  const knotted = { ...files, "a/y.rs": "use super::X; pub struct Y;" };
  assert.deepEqual(circlesOf(knotted), ["a::x -> a::y -> a::x"]);
});

test("the engine names no paper and no scheme", () => {
  const source = join(ROOT, "crate/engine/src");
  const names = /\b(Lim|Choudhary|Young|Chan|Leu|TDS|ECORP|PACS|SXO|IXP|DPIP|DAFN|SAF|LRU|gamma)\b/;
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith(".rs"));
  assert.ok(files.length > 50);
  assert.deepEqual(
    files.filter((file) => names.test(readFileSync(join(source, file), "utf8"))),
    [],
  );
});
