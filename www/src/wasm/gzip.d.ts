/** A file's bytes, gzipped and in base64. scripts/build-embeds.js provides these imports. */
declare module "*?gzip" {
  const base64: string;
  export default base64;
}
