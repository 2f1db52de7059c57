// Adds to dist/ what course pages need:
//   hop-cache.js    the <hop-cache> element
//   hopcache.html   the whole site in one file, which works from disk
//   sandboxed.html  the same as one script and one style sheet, for frames that have no origin

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "vite";

const project = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const write = (name, text) => writeFileSync(project(`dist/${name}`), text);

const INLINE = "?worker&inline";

const gzipImports = {
  name: "gzip-imports",
  enforce: "pre",
  load(id) {
    if (!id.endsWith("?gzip")) return;
    const bytes = gzipSync(readFileSync(id.replace("?gzip", "")));
    return `export default "${bytes.toString("base64")}"`;
  },
};

/** One classic script and its styles, with every asset inside them. */
async function bundle(entry) {
  const [{ output }] = await build({
    configFile: false,
    root: project("www"),
    publicDir: false,
    logLevel: "warn",
    plugins: [gzipImports],
    resolve: {
      alias: [
        { find: /^\.\/host$/, replacement: project("www/src/wasm/host-inline.ts") },
        { find: /^\.\/worker\?worker$/, replacement: project("www/src/worker.ts") + INLINE },
        { find: /^.*\/pkg\/core$/, replacement: project("www/pkg/lab.js") },
      ],
    },
    build: {
      write: false,
      target: "es2022",
      lib: { entry: project(entry), formats: ["iife"], name: "hopcache" },
    },
  });
  const styles = output.find(({ fileName }) => fileName.endsWith(".css"));
  return { script: output[0].code, styles: styles?.source };
}

/** index.html with `head` in place of its script. */
function page(head) {
  const icon = readFileSync(project("www/src/ui/favicon.svg")).toString("base64");
  return readFileSync(project("www/index.html"), "utf8")
    .replace("./src/ui/favicon.svg", `data:image/svg+xml;base64,${icon}`)
    .replace(/<script.*<\/script>/, () => head);
}

write("hop-cache.js", (await bundle("www/src/pages/embed/element.ts")).script);

const { script, styles } = await bundle("www/src/main.ts");
write("assets/sandboxed.js", script);
write("assets/sandboxed.css", styles);
write(
  "sandboxed.html",
  page(`<link rel="stylesheet" href="assets/sandboxed.css" />
    <script defer src="assets/sandboxed.js"></script>`),
);

// Inside a script element, HTML gives these sequences a meaning even within strings.
const inline = script.replace(/<(?=\/?script|!--)/gi, "\\x3c");
write(
  "hopcache.html",
  page(`<style>${styles}</style><script type="module" id="whole-site">${inline}</script>`),
);
