import { defineConfig } from "vite";

const opaqueOrigin = {
  name: "opaque-origin",
  apply: "build",
  transformIndexHtml: (_, { path }) =>
    path === "/index.html"
      ? [{ tag: "script", attrs: { defer: true, src: "./opaque-origin.js" } }]
      : [],
};

export default defineConfig({
  root: "www",
  // Relative addresses let the site run under any sub-path.
  base: "./",
  plugins: [opaqueOrigin],
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    target: "es2022",
    // A strict content security policy refuses data: addresses.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
  },
});
