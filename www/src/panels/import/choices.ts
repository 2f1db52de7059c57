// The parts of the import dialog in which the user says how to read a file.

import { html, nothing } from "lit";
import type { Columns, ImportChoices, Role, TraceKind } from "../../../pkg/lab";

type Change = (change: Partial<ImportChoices>) => void;

const ROLES: Record<TraceKind, Partial<Record<Role, string>>> = {
  movement: { time: "Time", node: "Node", x: "x in metres", y: "y in metres" },
  requests: { time: "Time", item: "Item", client: "Client (optional)", size: "Bytes (optional)" },
};

const UNITS = {
  "": "As the file says",
  s: "Seconds",
  ms: "Milliseconds",
  us: "Microseconds",
  ns: "Nanoseconds",
  min: "Minutes",
  h: "Hours",
  d: "Days",
};

const textOf = (event: Event) => (event.target as HTMLInputElement).value;

function select(
  label: string,
  options: [string, string][],
  current: string,
  choose: (value: string) => void,
) {
  return html`<label class="field"><span>${label}</span>
    <select @change=${(event: Event) => choose(textOf(event))}>
      ${options.map(([value, text]) => html`<option value=${value} .selected=${value === current}>${text}</option>`)}
    </select>
  </label>`;
}

/** A table's first rows, and a column to choose for each role. */
export function columnChooser(table: Columns, choices: ImportChoices, change: Change) {
  const kind = choices.kind ?? table.kind;
  const roles = Object.entries(ROLES[kind]) as [Role, string][];
  const found = table.roles.map(([role, index]) => [role, String(index + 1)] as const);
  const chosen = new Map([...found, ...choices.columns]);
  const choose = (role: Role) => (column: string) => {
    chosen.set(role, column);
    change({ kind, columns: roles.map(([each]) => [each, chosen.get(each) ?? ""]) });
  };
  const options = table.names.map((name, index): [string, string] => [String(index + 1), name]);
  const kindButton = (value: TraceKind, label: string) =>
    html`<button type="button" aria-pressed=${kind === value}
      @click=${() => change({ kind: value, columns: [] })}>${label}</button>`;
  return html`<section class="stack">
    <div class="row spread">
      <h3>Columns</h3>
      <div class="segmented" role="group" aria-label="The table holds">
        ${kindButton("movement", "Movement")} ${kindButton("requests", "Requests")}
      </div>
    </div>
    ${table.rows.length > 0 ? preview(table) : nothing}
    <div class="fields">
      ${roles.map(([role, label]) => select(label, [["", "None"], ...options], chosen.get(role) ?? "", choose(role)))}
      ${select("Unit of time", Object.entries(UNITS), choices.timeUnit, (timeUnit) => change({ timeUnit }))}
    </div>
  </section>`;
}

function preview({ names, rows }: Columns) {
  return html`<div class="first-rows" tabindex="0" role="region" aria-label="The first rows">
    <table>
      <thead><tr>${names.map((name) => html`<th>${name}</th>`)}</tr></thead>
      <tbody>${rows.map((row) => html`<tr>${names.map((_, at) => html`<td>${row[at]}</td>`)}</tr>`)}</tbody>
    </table>
  </div>`;
}

/** The part of a log to use. */
export function timeWindow(choices: ImportChoices, change: Change) {
  const end = (key: "from" | "to", label: string, placeholder: string) =>
    html`<label class="field"><span>${label}</span>
      <input .value=${choices[key]} placeholder=${placeholder} aria-describedby="window-help"
        @input=${(event: Event) => change({ [key]: textOf(event) })} />
    </label>`;
  return html`<section class="stack">
    <h3>Time window</h3>
    <div class="fields">${end("from", "From", "the start")} ${end("to", "Until", "the end")}</div>
    <p class="help" id="window-help">Seconds after the log's first request, or a date such as 1998-07-18 20:00.</p>
  </section>`;
}
