import { proxy } from "comlink";
import { html, nothing } from "lit";
import type { Columns, ImportedFile } from "../../../pkg/lab";
import { writeReading } from "../../state/link/reading";
import { messageOf } from "../../state/notices";
import type { Trace } from "../../state/store";
import { View } from "../../ui/view";
import {
  type Choices,
  columnChooser,
  shownColumns,
  timeWindow,
  unitChooser,
  unitsOffered,
} from "./choices";
import { type Chosen, nameOf } from "./chosen";
import { earlierReadings, firstChoices, offerReopening } from "./earlier";
import { inWorker } from "./in-worker";
import { type InUse, use } from "./use";

/** A file that is read faster than this never shows the dialog. */
const QUIET_MS = 250;

/** One trace's import: its progress, then its summary or its fault, and the choices for rereading. */
export class ImportDialog extends View {
  #choices: Choices = {
    columns: [],
    timeUnit: "",
    positionUnit: "",
    dateOrder: "",
    scanLength: "",
    from: "",
    to: "",
  };
  #job: AbortController | null = null;
  #share = 0;
  #table: Columns | null = null;
  #error: string | null = null;
  #edited = false;
  #applied: InUse | null = null;

  readonly #name: string;

  constructor(private readonly files: Chosen[]) {
    super();
    this.#name = nameOf(files);
  }

  /** Reads the file and, if all is well, uses it without asking. */
  async start() {
    const { given, isReviewed } = firstChoices(this.#name);
    const unknown = Object.keys(given).find((key) => key !== "kind" && !(key in this.#choices));
    if (unknown)
      throw new Error(`the link reads it with “${unknown}”, which is no option; correct the link`);
    this.#choices = { ...this.#choices, ...given };
    const slow = setTimeout(() => this.show(), QUIET_MS);
    await this.read();
    clearTimeout(slow);
    if (this.#error || isReviewed) await this.show();
    else this.close();
  }

  /** Shows how a trace of the scene was read, with the choices for reading it again. */
  static review(trace: Trace) {
    const earlier = earlierReadings.get(trace.packed);
    if (!earlier) return offerReopening(trace);
    const dialog = new ImportDialog(earlier.files);
    [dialog.#choices, dialog.#table, dialog.#applied] = [
      earlier.choices,
      earlier.table,
      earlier.applied,
    ];
    void dialog.show();
  }

  private async show() {
    if (!this.isConnected) document.body.append(this);
    await this.updateComplete;
    if (this.isConnected) this.querySelector("dialog")?.showModal();
  }

  private close() {
    this.#job?.abort();
    this.querySelector("dialog")?.close();
    this.remove();
  }

  private async read() {
    const job = new AbortController();
    [this.#job, this.#share, this.#error, this.#edited] = [job, 0, null, false];
    this.requestUpdate();
    const report = proxy((share: number) => {
      this.#share = share;
      this.requestUpdate();
    });
    try {
      const outcome = await inWorker(
        (api) => api.read(this.files, this.#choices, report),
        job.signal,
      );
      const { columns, error, culprit } = outcome;
      this.#table = columns ?? this.#table;
      this.#error = culprit ? `${culprit}: ${error}` : error;
      if (outcome.file) this.apply(outcome.file);
    } catch (error) {
      if (!job.signal.aborted) this.#error = messageOf(error);
    }
    this.#job = null;
    this.requestUpdate();
  }

  private apply(file: ImportedFile) {
    const { kind: _, holds: __, ...options } = this.#choices;
    const { kind, packed } = file;
    const trace = { kind, name: this.#name, packed, reading: writeReading(options) };
    const applied = use(trace, file, this.#applied, () => ImportDialog.review(trace));
    this.#applied = applied;
    earlierReadings.set(packed, {
      files: this.files,
      choices: this.#choices,
      table: this.#table,
      applied,
    });
  }

  override render() {
    // What the reader proposes may be the answer to its question.
    const proposed = !this.#edited && this.#error?.includes("choose the col") ? this.#table : null;
    const submit = (event: Event) => {
      event.preventDefault();
      if (proposed) this.#choices.columns = shownColumns(proposed, this.#choices);
      if (!this.#job) void this.read();
    };
    return html`<dialog class="import" aria-labelledby="import-title" @cancel=${this.close}>
      <form class="stack" @submit=${submit}>
        <h2 id="import-title" tabindex="-1" autofocus>${this.#name}</h2>
        ${this.#job ? this.progress() : this.outcome()}
        <footer class="row spread">
          <p class="help">Nothing is uploaded.</p>
          <div class="row">
            <button type="button" class="button" @click=${this.close}>${this.#job ? "Cancel" : "Close"}</button>
            ${this.choosable() ? html`<button class="button primary" ?disabled=${!this.#edited && !proposed}>${proposed ? "Use these columns" : "Read again"}</button>` : nothing}
          </div>
        </footer>
      </form>
    </dialog>`;
  }

  private progress() {
    return html`<label class="field">
      <span>Reading: ${Math.floor(this.#share * 100)}%</span><progress .value=${this.#share}></progress>
    </label>`;
  }

  private outcome() {
    const change = (change: Partial<Choices>) => {
      [this.#choices, this.#edited] = [{ ...this.#choices, ...change }, true];
      this.requestUpdate();
    };
    const units = this.units();
    const unitFields = unitChooser(units, this.#choices, change);
    const asksForUnit = units.some(({ words }) => this.#error?.includes(words));
    const fault = html`<p class="notice bad" role="alert">${this.#error?.replace(/^(?!\S+:)./, (first) => first.toUpperCase())}.</p>`;
    return html`
      ${this.#error ? fault : this.#applied && summary(this.#applied)}
      ${asksForUnit ? unitFields : nothing}
      ${this.#table ? columnChooser(this.#table, this.#choices, change) : nothing}
      ${units.length > 0 && !asksForUnit ? unitFields : nothing}
      ${this.hasWindow() ? timeWindow(this.#choices, change) : nothing}
    `;
  }

  private units() {
    const said = [this.#error, ...(this.#applied?.file.summary.warnings ?? [])].join(" ");
    return unitsOffered(this.#choices.holds ?? this.#table?.holds, this.#choices, said);
  }

  /** A log that is over a limit has no kind yet, but its message offers the window. */
  private hasWindow() {
    const kind = this.#choices.kind ?? this.#table?.kind ?? this.#applied?.file.kind;
    const { from, to } = this.#choices;
    return kind ? kind === "requests" : Boolean(from || to || this.#error?.includes("time window"));
  }

  private choosable() {
    return !this.#job && (this.units().length > 0 || this.hasWindow());
  }
}

function summary({ file, adjustment }: InUse) {
  const notes = [...file.summary.warnings, adjustment].filter(Boolean);
  return html`
    <dl>${file.facts.map(([label, text]) => html`<dt class="muted">${label}</dt><dd>${text}</dd>`)}</dl>
    ${notes.length > 0 ? html`<ul class="notice warn small">${notes.map((note) => html`<li>${note}</li>`)}</ul>` : nothing}
  `;
}

customElements.define("hop-import-dialog", ImportDialog);
