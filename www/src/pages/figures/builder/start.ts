// Sensible first values for the reader's own experiment.

import type { Setting } from "../../../../pkg/core";
import { settingOf } from "../../../state/catalogue";
import { descriptionOf } from "../../../state/description";
import { place, type Values } from "../../../state/store";
import { CUSTOM, changedAssumptions } from "../routes";
import { writeSeries } from "./series";

/** The value that a setting has in the base scenario. */
export function baseValue(key: string) {
  return changedAssumptions()[key] ?? descriptionOf(place.value.scenario).values[key] ?? "";
}

/** The base scenario's scheme, as a series. */
export function baseScheme(): Values {
  return { protocol: baseValue("protocol"), policy: baseValue("policy") };
}

/** The playground's scheme against no cache, over a few cache sizes. */
export function firstExperiment(): Values {
  const size = settingOf("cache.size");
  return {
    figure: CUSTOM,
    x: "cache.size",
    at: size ? suggestedValues(size) : "",
    y: "throughput_pct,hops",
    s1: writeSeries(baseScheme()),
    s2: writeSeries({ ...baseScheme(), policy: "none" }),
  };
}

/** A few values for the axis, around the one in the base scenario. */
export function suggestedValues({ key, kind }: Setting): string {
  const value = baseValue(key);
  const number = Number.parseFloat(value);
  const around = [0.5, 1, 1.5, 2].map((factor) => Number((number * factor).toPrecision(3)));
  const list = (values: unknown[]) => [...new Set(values)].join();
  switch (kind.type) {
    case "switch":
      return "false,true";
    case "choice":
      return list(kind.options.slice(0, 6).map(({ name }) => name));
    case "cache-size": {
      const unit = value.replace(/^[\d.]+/, "");
      return list(
        around.map((size) => (unit === "%" ? Math.min(size, 100) : Math.ceil(size)) + unit),
      );
    }
    case "integer":
    case "number": {
      const fromNothing = kind.max <= 10 ? [0, 0.4, 0.8, 1] : [0, 10, 100, 1000];
      const wanted = number > 0 ? around : fromNothing;
      const whole = kind.type === "integer" ? wanted.map(Math.ceil) : wanted;
      return list(whole.map((it) => Math.min(Math.max(it, kind.min), kind.max)));
    }
    default:
      return value;
  }
}
