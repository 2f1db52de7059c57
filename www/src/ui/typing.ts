// The field that has been typed in since it last told its value.

let typedIn: HTMLElement | undefined;

addEventListener(
  "input",
  ({ target }) => {
    typedIn = target instanceof HTMLElement ? target : undefined;
  },
  true,
);

for (const type of ["change", "focusout"]) {
  addEventListener(
    type,
    () => {
      typedIn = undefined;
    },
    true,
  );
}

/** Whether the focus is in text that nothing has taken yet, or that was refused. */
export const isTyping = () =>
  typedIn === document.activeElement || document.activeElement?.ariaInvalid === "true";

/** Has that field tell its value now, before a press elsewhere changes what the field is about. */
export function finishTyping() {
  typedIn?.blur();
}

export function undoKeyOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent) {
  if (!(ctrlKey || metaKey) || altKey || !/^[yz]$/i.test(key)) return undefined;
  return shiftKey || key.toLowerCase() === "y" ? "redo" : "undo";
}
