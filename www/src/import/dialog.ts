import { proxy } from "comlink";
import { html, nothing } from "lit";
import type { Columns, ImportChoices, ImportedFile } from "../../pkg/lab";
import { dismiss, messageOf, notify } from "../app/notices";
import { go, place, type Scenario } from "../app/store";
import { View } from "../app/view";
import { columnChooser, timeWindow } from "./choices";
import { fitted } from "./fit";
import { inWorker } from "./in-worker";

/** A file that is read faster than this never shows the dialog. */
const QUIET_MS = 250;
const HEADLINES = ["Nodes", "Area", "Requests", "Clients", "Items"];

/** The scenarios that an import has made. */
const imported = new WeakSet<Scenario>();

/** One file's import: its progress, then its summary or its fault, and the choices for rereading. */
export class ImportDialog extends View {
  #choices: ImportChoices = { columns: [], timeUnit: "", from: "", to: "" };
  #job: AbortController | null = null;
  #share = 0;
  #table: Columns | null = null;
  #error: string | null = null;
  #edited = false;
  #applied: { file: ImportedFile; base: Scenario; scenario: Scenario; adjustment: string } | null =
    null;

  constructor(
    private readonly file: File,
    private readonly params?: File,
  ) {
    super();
  }

  /** Reads the file and, if all is well, uses it without asking. */
  async start() {
    const slow = setTimeout(() => this.show(), QUIET_MS);
    await this.read();
    clearTimeout(slow);
    if (this.#error) await this.show();
    else this.close();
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
        (api) => api.read(this.file, this.params, this.#choices, report),
        job.signal,
      );
      [this.#table, this.#error] = [outcome.columns ?? this.#table, outcome.error];
      if (outcome.file) this.apply(outcome.file);
    } catch (error) {
      if (!job.signal.aborted) this.#error = `${this.file.name}: ${messageOf(error)}`;
    }
    this.#job = null;
    this.requestUpdate();
  }

  private apply(file: ImportedFile) {
    const { scenario: current, view } = place.value;
    // Reading again replaces the first reading instead of piling on it.
    const base = this.#applied?.scenario === current ? this.#applied.base : current;
    const { scenario, adjustment } = fitted(base, this.file.name, file);
    this.#applied = { file, base, scenario, adjustment };
    imported.add(scenario);
    const moves = file.kind === "movement";
    go({
      scenario,
      time: null,
      ...(moves && view === "figures" ? { view: "playground", params: {} } : {}),
    });
    const topic = `import ${file.kind}`;
    const facts = file.facts.filter(([label]) => HEADLINES.includes(label));
    const counts = facts.map(([label, text]) => `${label}: ${text}.`);
    const notes = file.warnings.length;
    notify({
      topic,
      tone: "info",
      title: `${moves ? "Movement" : "Requests"} from ${this.file.name}`,
      text: [...counts, view === "figures" && !moves ? "" : adjustment].join(" "),
      actions: [
        {
          label: notes > 0 ? `Details (${notes} ${notes > 1 ? "notes" : "note"})` : "Details",
          run: () => this.show(),
        },
        { label: "Undo", run: () => go({ scenario: base, time: null }) },
      ],
    });
    const stop = place.subscribe((now) => {
      // Once the user has changed the scenario, the notice is stale and Undo would lose their work.
      const inUse = now.scenario.traces.some(({ packed }) => packed === file.packed);
      if (inUse && imported.has(now.scenario)) return;
      dismiss(topic);
      stop();
    });
  }

  override render() {
    const submit = (event: Event) => {
      event.preventDefault();
      if (!this.#job) void this.read();
    };
    return html`<dialog class="import" aria-labelledby="import-title" @cancel=${this.close}>
      <form class="stack" @submit=${submit}>
        <h2 id="import-title">${this.file.name}</h2>
        ${this.#job ? this.progress() : this.outcome()}
        <footer class="row spread">
          <p class="help">Files stay in your browser.</p>
          <div class="row">
            <button type="button" class="button" @click=${this.close}>${this.#job ? "Cancel" : "Close"}</button>
            ${this.choosable() ? html`<button class="button primary" ?disabled=${!this.#edited}>Read again</button>` : nothing}
          </div>
        </footer>
      </form>
    </dialog>`;
  }

  private progress() {
    return html`<label class="field" >
      <span>Reading: ${Math.floor(this.#share * 100)}%</span><progress .value=${this.#share}></progress>
    </label>`;
  }

  private outcome() {
    const change = (change: Partial<ImportChoices>) => {
      [this.#choices, this.#edited] = [{ ...this.#choices, ...change }, true];
      this.requestUpdate();
    };
    const fault = html`<p class="notice bad" role="alert">${this.#error}</p>`;
    return html`
      ${this.#error ? fault : this.#applied && summary(this.#applied.file, this.#applied.adjustment)}
      ${this.#table ? columnChooser(this.#table, this.#choices, change) : nothing}
      ${this.hasWindow() ? timeWindow(this.#choices, change) : nothing}
    `;
  }

  /** A log that is over a limit has no kind yet, but its message offers the window. */
  private hasWindow() {
    const kind = this.#choices.kind ?? this.#table?.kind ?? this.#applied?.file.kind;
    const { from, to } = this.#choices;
    return kind ? kind === "requests" : Boolean(from || to || this.#error?.includes("time window"));
  }

  private choosable() {
    return !this.#job && (this.#table !== null || this.hasWindow());
  }
}

function summary({ facts, warnings }: ImportedFile, adjustment: string) {
  const notes = [...warnings, adjustment].filter(Boolean);
  return html`
    <dl>${facts.map(([label, text]) => html`<dt class="muted">${label}</dt><dd>${text}</dd>`)}</dl>
    ${notes.length > 0 ? html`<ul class="notice warn small">${notes.map((note) => html`<li>${note}</li>`)}</ul>` : nothing}
  `;
}

customElements.define("hop-import-dialog", ImportDialog);
