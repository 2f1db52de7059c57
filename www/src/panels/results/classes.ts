// The results of each class of node.

import { html } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { ClassMetrics } from "../../../pkg/core";
import { count } from "../../state/format";
import { allClasses, namesWith, plotOf } from "../../state/plots/classes";
import { readings } from "../../state/run/state";
import { Signal } from "../../state/signal";
import { View } from "../../ui/view";
import { type Row, renderKeys, renderTable } from "./card";

interface Measure {
  label: string;
  unit: string;
  read(of: ClassMetrics): number | undefined;
}

const SERVED: Measure = {
  label: "Requests served",
  unit: "% served",
  read: (it) => it.throughput_pct,
};

const MEASURES: Measure[] = [
  SERVED,
  { label: "Requests made", unit: "Requests", read: (it) => it.requests },
  { label: "Mean hops", unit: "Hops", read: (it) => it.hops },
  { label: "Mean latency", unit: "ms", read: (it) => it.latency_ms },
  { label: "Energy spent", unit: "J a node", read: (it) => it.energy_per_node_uj / 1e6 },
];

const chosen = new Signal(SERVED);

function rowOf(name: string): Row {
  const sizes = allClasses().flatMap((it) => (it.name === name ? [count(it.nodes, "node")] : []));
  const whose = name === "default" ? "The nodes in no class" : "This class";
  return {
    label: name,
    meaning: `${whose}: ${[...new Set(sizes)].join(" against ")}.`,
    read({ classes }) {
      const own = classes?.find((it) => it.name === name);
      return own && chosen.value.read(own);
    },
  };
}

class ClassResults extends View {
  private isCharted = false;

  constructor() {
    super();
    this.watch(readings, chosen);
  }

  override render() {
    const choose = (event: Event) => {
      chosen.value = MEASURES[(event.target as HTMLSelectElement).selectedIndex] ?? SERVED;
    };
    const toggle = (event: Event) => {
      this.isCharted = (event.target as HTMLDetailsElement).open;
      this.requestUpdate();
    };
    const chart = (name: string) => html`<hop-chart .plot=${() => plotOf(name)}></hop-chart>`;
    return html`<section class="card" aria-label="By class">
      <div class="row spread">
        <h2>By class</h2>
        <select aria-label="Measure by class" @change=${choose}>
          ${MEASURES.map((it) => html`<option .selected=${it === chosen.value}>${it.label}</option>`)}
        </select>
      </div>
      ${renderTable(chosen.value.unit, namesWith("nodes").map(rowOf))}
      <details @toggle=${toggle}>
        <summary>Served over time</summary>
        ${renderKeys()}
        <div class="plots">${repeat(this.isCharted ? namesWith("requests") : [], String, chart)}</div>
      </details>
    </section>`;
  }
}

customElements.define("hop-class-results", ClassResults);
