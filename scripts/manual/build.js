// Writes README.md, docs/ and the files that they link to as dist/manual/: plain pages with
// relative addresses, which the playground's first visit never loads.

import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { escapeHtml, render } from "./markdown.js";

const project = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const read = (path) => readFileSync(project(path), "utf8");
const isFile = (path) => statSync(project(path), { throwIfNoEntry: false })?.isFile();

const FONT = "@fontsource-variable/instrument-sans/files/instrument-sans-latin-wght-normal.woff2";

function write(name, content) {
  mkdirSync(project(posix.dirname(`dist/manual/${name}`)), { recursive: true });
  writeFileSync(project(`dist/manual/${name}`), content);
}

/** Where a file of the project stands in the manual. Servers show `.txt` instead of saving it. */
function addressOf(source) {
  if (source === "README.md") return "index.html";
  const name = source.replace(/^docs\//, "").replace(/\.md$/, ".html");
  return /\.(md|png|svg|jpg)$/.test(source) ? name : `${name}.txt`;
}

const between = (from, to) => posix.relative(posix.dirname(`/${from}`), `/${to}`);

/** The pages in the order of the README's table, then the rest, the papers last. */
function listPages() {
  const all = readdirSync(project("docs"), { recursive: true })
    .map((name) => `docs/${name.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".md"))
    .sort();
  const table = read("README.md").split("## Manual").at(-1);
  const listed = [...table.matchAll(/\]\((docs\/[^)#]+\.md)/g)].map(([, path]) => path);
  const own = all.filter((path) => !path.startsWith("docs/papers/"));
  const ordered = ["README.md", ...listed.filter((it) => own.includes(it)), ...own, "CHANGELOG.md"];
  return new Set([...ordered, ...all]);
}

/** Renders a page, and adds what it links to to the `pages` or copies it. */
function renderPage(source, pages) {
  const address = addressOf(source);
  const relocate = (link) => {
    if (/^(#|[a-z]+:)/i.test(link)) return link;
    const [path, anchor] = link.split(/(?=#)/);
    const target = posix.join(posix.dirname(source), decodeURI(path));
    if (target.startsWith("..") || !isFile(target)) return null;
    if (target.endsWith(".md")) pages.add(target);
    else write(addressOf(target), readFileSync(project(target)));
    return between(address, addressOf(target)) + (anchor ?? "");
  };
  const { headings, html } = render(read(source), relocate);
  const title = source === "README.md" ? "Overview" : (headings[0]?.title ?? source);
  return { address, title, html, sections: headings.filter(({ tag }) => tag === "h2") };
}

function navigation(current, pages) {
  const section = ({ id, title }) => `<li><a href="#${id}">${escapeHtml(title)}</a></li>`;
  const entry = (page) => {
    const title = escapeHtml(page.title);
    if (page !== current) {
      return `<li><a href="${between(current.address, page.address)}">${title}</a></li>`;
    }
    const sections = page.sections.map(section).join("");
    return `<li><a href="#page" aria-current="page">${title}</a>${sections && `<ul>${sections}</ul>`}</li>`;
  };
  const list = (ofPapers) =>
    pages
      .filter(({ address }) => address.startsWith("papers/") === ofPapers)
      .map(entry)
      .join("\n");
  return `<ul>${list(false)}</ul>\n<p>The papers</p>\n<ul>${list(true)}</ul>`;
}

function frame(page, pages) {
  const root = "../".repeat(page.address.split("/").length - 1);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>${escapeHtml(page.title)} · Hopcache manual</title>
<link rel="icon" href="${root}favicon.svg" />
<link rel="stylesheet" href="${root}manual.css" />
</head>
<body>
<header>
<a class="brand" href="${root}index.html"><img src="${root}favicon.svg" alt="" /> Hopcache manual</a>
<a class="to-contents" href="#contents">Contents</a>
<a href="${root}../course/index.html">Lessons</a>
<a href="${root}../index.html">Playground</a>
</header>
<main id="page">
${page.html}</main>
<nav id="contents" aria-label="Contents">
${navigation(page, pages)}
</nav>
</body>
</html>
`;
}

/** The playground's own colours and type. With no script here, the system chooses the theme. */
function styles() {
  const tokens = read("www/src/ui/styles/tokens.css")
    .replace(FONT, "font.woff2")
    .replace(
      /:root\[data-theme="dark"\] (\{[^}]*\})/,
      "@media (prefers-color-scheme: dark) { :root $1 }",
    );
  return tokens + read("www/src/ui/styles/base.css") + read("scripts/manual/manual.css");
}

rmSync(project("dist/manual"), { recursive: true, force: true });
const sources = listPages();
const pages = [];
for (const source of sources) pages.push(renderPage(source, sources));
for (const page of pages) write(page.address, frame(page, pages));
write("manual.css", styles());
write("font.woff2", readFileSync(project(`node_modules/${FONT}`)));
write("favicon.svg", read("www/src/ui/favicon.svg"));
