import { go, place, type Values } from "./store";

/** Changes settings and restarts the run. Throws, changing nothing, if the result is invalid. */
export function setValues(values: Values) {
  const { scenario } = place.value;
  go({ scenario: { ...scenario, values: { ...scenario.values, ...values } }, time: null });
}
