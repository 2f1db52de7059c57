// The parts of the import dialog in which the user says how to read a file.

import { html, nothing } from "lit";
import type { Columns, ImportChoices, Role, Rows } from "../../../pkg/lab";

/** What the reader is told, and which roles the dialog offers if not those that were found. */
export type Choices = ImportChoices & { holds?: Rows };

type Change = (change: Partial<Choices>) => void;

const TABLES: Record<Rows, { label: string; roles: Partial<Record<Role, string>> }> = {
  positions: { label: "Movement", roles: { time: "Time", node: "Node", x: "x", y: "y" } },
  fixes: { label: "GPS", roles: { time: "Time", node: "Node", lat: "Latitude", lon: "Longitude" } },
  contacts: {
    label: "Contacts",
    roles: {
      node: "Node",
      peer: "Other node",
      time: "Start",
      end: "End",
      duration: "or duration",
      operation: "or up and down",
    },
  },
  requests: {
    label: "Requests",
    roles: {
      time: "Time",
      item: "Item",
      client: "Client (optional)",
      size: "Bytes (optional)",
      operation: "Method (optional)",
      status: "Status (optional)",
      host: "Site (optional)",
      count: "Repeats (optional)",
    },
  },
};

/** Each with the words by which the reader's messages ask for it. */
const UNITS = [
  {
    key: "timeUnit",
    words: "time unit",
    label: "Unit of time",
    options: {
      s: "Seconds",
      ms: "Milliseconds",
      us: "Microseconds",
      ns: "Nanoseconds",
      ticks: "Ticks of 100 ns",
      min: "Minutes",
      h: "Hours",
      d: "Days",
    },
  },
  {
    key: "positionUnit",
    words: "position unit",
    label: "Unit of positions",
    options: { m: "Metres", km: "Kilometres", cm: "Centimetres", ft: "Feet", deg: "Degrees" },
  },
  {
    key: "dateOrder",
    words: "date order",
    label: "Order of dates",
    options: { dmy: "Day first (dmy)", mdy: "Month first (mdy)" },
  },
  { key: "scanLength", words: "scan length", label: "Scan length (s)", options: null },
] as const;

export type Unit = (typeof UNITS)[number];

const UNSAID = "As the file says";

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

/** Each role that the dialog offers, with the column that was chosen for it, or else found. */
export function shownColumns(table: Columns, choices: Choices): [Role, string][] {
  const found = table.roles.map(([role, index]) => [role, String(index + 1)] as const);
  const chosen = new Map([...found, ...choices.columns]);
  const roles = Object.keys(TABLES[choices.holds ?? table.holds].roles) as Role[];
  return roles.map((role) => [role, chosen.get(role) ?? ""]);
}

/** A table's first rows, and a column to choose for each role. */
export function columnChooser(table: Columns, choices: Choices, change: Change) {
  const holds = choices.holds ?? table.holds;
  const roles = Object.entries(TABLES[holds].roles) as [Role, string][];
  const chosen = new Map(shownColumns(table, choices));
  const choose = (role: Role) => (column: string) =>
    change({ columns: [...chosen.set(role, column)] });
  const options = table.names.map((name, index): [string, string] => [String(index + 1), name]);
  const button = (rows: Rows) => {
    const kind = rows === "requests" ? "requests" : "movement";
    const afresh = { columns: [], positionUnit: "", scanLength: "", from: "", to: "" };
    return html`<button type="button" aria-pressed=${holds === rows}
      @click=${() => change({ kind, holds: rows, ...afresh })}>${TABLES[rows].label}</button>`;
  };
  return html`<section class="stack">
    <div class="row spread">
      <h3>Columns</h3>
      <div class="segmented" role="group" aria-label="The table holds">
        ${(Object.keys(TABLES) as Rows[]).map(button)}
      </div>
    </div>
    ${table.rows.length > 0 ? preview(table) : nothing}
    <div class="fields">
      ${roles.map(([role, label]) => select(label, [["", "None"], ...options], chosen.get(role) ?? "", choose(role)))}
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

/** The units that a table of these rows has, that are set, or that the reader has `said` to set. */
export function unitsOffered(holds: Rows | undefined, choices: Choices, said: string): Unit[] {
  const usual = {
    timeUnit: holds !== undefined,
    positionUnit: holds === "positions",
    dateOrder: false,
    scanLength: false,
  };
  return UNITS.filter(({ key, words }) => usual[key] || choices[key] || said.includes(words));
}

export function unitChooser(units: Unit[], choices: Choices, change: Change) {
  const field = ({ key, label, options }: Unit) => {
    const [current, choose] = [choices[key] ?? "", (value: string) => change({ [key]: value })];
    if (options) return select(label, [["", UNSAID], ...Object.entries(options)], current, choose);
    return html`<label class="field"><span>${label}</span>
      <input inputmode="decimal" .value=${current} placeholder=${UNSAID}
        @input=${(event: Event) => choose(textOf(event))} />
    </label>`;
  };
  return html`<div class="fields">${units.map(field)}</div>`;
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
