import { defineConfig } from "vite";

const opaqueOrigin = {
  name: "opaque-origin",
  apply: "build",
  transformIndexHtml: (_, { path }) =>
    path === "/index.html"
      ? [{ tag: "script", attrs: { defer: true, src: "./opaque-origin.js" } }]
      : [],
};

/** The engine then downloads beside the script instead of after it. */
const preloadCore = {
  name: "preload-core",
  apply: "build",
  transformIndexHtml(_, { bundle }) {
    const href = `./${Object.keys(bundle).find((name) => /core_bg.*\.wasm$/.test(name))}`;
    const attrs = { rel: "preload", as: "fetch", crossorigin: true, href };
    return [{ tag: "link", attrs, injectTo: "head" }];
  },
};

export default defineConfig({
  root: "www",
  // Relative addresses let the site run under any sub-path.
  base: "./",
  plugins: [opaqueOrigin, preloadCore],
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    target: "es2022",
    // A strict content security policy refuses data: addresses.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
  },
});
