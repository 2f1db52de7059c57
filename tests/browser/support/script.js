export const code = (page) => page.getByRole("textbox", { name: "Script" });

/** Replaces the text in the script's editor. */
export async function write(page, text) {
  await code(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}
