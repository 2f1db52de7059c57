import { test } from "@playwright/test";

/** Opens files, given as their contents by name, as if they were chosen in the picker. */
export const choose = (page, files) =>
  page.locator("hop-import input").setInputFiles(
    Object.entries(files).map(([name, data]) => ({
      name,
      mimeType: "",
      buffer: Buffer.from(data),
    })),
  );

/** Presses a button that downloads a file, and gives the file's path. */
export async function save(page, label) {
  const downloading = page.waitForEvent("download");
  await page.getByRole("button", { name: label }).click();
  const download = await downloading;
  const path = test.info().outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}
