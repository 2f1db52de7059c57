// What the means hide: how requests, and nodes, fare differently.

import { html } from "lit";
import { brief, fixed } from "../../state/format";
import { hopsPlot, latencyPlot } from "../../state/plots/distributions";
import { type Row, renderKeys, renderTable } from "./card";

const index = (value: number) => fixed(value, 3);
const percent = (value: number) => `${brief(value)}%`;

const FAIRNESS: Row[] = [
  {
    label: "Even service",
    meaning:
      "Jain’s index of the share of its requests that each node had served. It is 1 if all fare alike, and near 0 if one gets everything.",
    read: (metrics) => metrics.service_fairness,
    inWords: index,
  },
  {
    label: "Served, worst tenth",
    meaning: "The share of requests served for the tenth of the nodes that fared worst.",
    read: (metrics) => metrics.service_worst_tenth_pct,
    inWords: percent,
  },
  {
    label: "Even energy",
    meaning:
      "Jain’s index of the energy that each mobile node spent. It is 1 if all spend alike, and near 0 if one pays for everything.",
    read: (metrics) => metrics.energy_fairness,
    inWords: index,
  },
  {
    label: "Energy, worst tenth",
    meaning:
      "The share of the mobile nodes’ energy spent by the tenth that spent most. It is 10% if all spend alike.",
    read: (metrics) => metrics.energy_worst_tenth_pct,
    inWords: percent,
  },
];

export const renderSpread = () => html`${renderKeys()}
  <div class="plots">
    <hop-chart .plot=${latencyPlot}></hop-chart>
    <hop-chart .plot=${hopsPlot}></hop-chart>
    <section aria-label="Fairness">${renderTable("Fairness", FAIRNESS)}</section>
  </div>`;
