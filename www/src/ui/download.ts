/** Hands the user a file. */
export function download(name: string, data: BlobPart, type: string) {
  const href = URL.createObjectURL(new Blob([data], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The browser reads the data only after this task, and later still if it asks where to save.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
