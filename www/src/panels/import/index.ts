import { html, nothing } from "lit";
import { messageOf, notify } from "../../state/notices";
import { fileRequests, fileReviews } from "../../state/picker";
import { icon } from "../../ui/icons";
import { View } from "../../ui/view";
import "./import.css";

/** The Open button, and the window-wide target for dropped files. */
class Importer extends View {
  /** Every element under the pointer has its own enter and leave. */
  #dragDepth = 0;

  constructor() {
    super();
    this.whileConnected(() => {
      const listening = new AbortController();
      for (const type of ["dragenter", "dragover", "dragleave", "drop"] as const) {
        addEventListener(type, (event) => this.drag(event), { signal: listening.signal });
      }
      return () => listening.abort();
    });
  }

  /** Opens the file picker. */
  pick() {
    this.querySelector("input")?.click();
  }

  override render() {
    return html`
      <button class="button quiet" aria-label="Open a file" @click=${this.pick}
        title="Open movement, contacts, a request log or a scenario">${icon("open")}<span class="label">Open</span></button>
      <input type="file" multiple hidden @change=${this.picked} />
      ${this.#dragDepth > 0 ? dropTarget : nothing}
    `;
  }

  private picked(event: Event) {
    const input = event.target as HTMLInputElement;
    void open([...(input.files ?? [])]);
    // Otherwise choosing the same file again would fire no event.
    input.value = "";
  }

  private drag(event: DragEvent) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    if (event.type === "dragover") return;
    const step = event.type === "dragenter" ? 1 : -1;
    this.#dragDepth = event.type === "drop" ? 0 : Math.max(0, this.#dragDepth + step);
    this.requestUpdate();
    if (event.type === "drop") void open(dropped(event.dataTransfer));
  }
}

/** The files and folders, which can be had only while the event lasts. */
function dropped({ items }: DataTransfer) {
  return [...items].flatMap<File | FileSystemEntry>((item) => {
    const entry = item.webkitGetAsEntry();
    return (entry?.isDirectory ? entry : item.getAsFile()) ?? [];
  });
}

const dropTarget = html`<div class="drop-target">
  <div class="stack">
    <h2>Drop to open</h2>
    <p>Movement, contacts, a request log or a scenario: files, a folder or a zip.</p>
    <p class="muted small">Files are read in your browser and are not uploaded.</p>
  </div>
</div>`;

async function open(files: (File | FileSystemEntry)[]) {
  try {
    if (files.length > 0) await (await import("./open")).openFiles(files);
  } catch (error) {
    notify({
      topic: "import",
      tone: "bad",
      title: "The file was not opened",
      text: messageOf(error),
    });
  }
}

customElements.define("hop-import", Importer);

// An embed without the header has no Open button to borrow, so it gets an unseen one.
fileRequests.subscribe(async () => {
  const importer =
    document.querySelector<Importer>("hop-import") ??
    document.body.appendChild(Object.assign(new Importer(), { hidden: true }));
  await importer.updateComplete;
  importer.pick();
});

fileReviews.subscribe(async (wanted) => {
  if (wanted) (await import("./dialog")).ImportDialog.review(wanted.trace);
});
