// Changing the settings of the run that is showing.

import { changed, descriptionOf, withValues } from "../scenario";
import { go, place, type Scenario, type Values } from "../store";

/** Changes settings and restarts the run. Throws, changing nothing, if the result is invalid. */
export function setValues(values: Values) {
  const { scenario } = place.value;
  go({ scenario: changed(scenario, { ...renumbered(scenario, values), ...values }), time: null });
}

/** Sources are numbered after the nodes, so their interventions must follow a change of nodes. */
function renumbered(scenario: Scenario, changes: Values): Values {
  const { values, applying } = descriptionOf(scenario);
  if (!("nodes" in changes && values.events && applying.includes("nodes"))) return {};
  const before = Number(values.nodes);
  const after = Number(descriptionOf(withValues(scenario, changes)).values.nodes);
  const follow = (event: string) => {
    const [time, verb, id, ...rest] = event.split(":");
    const node = Number(id);
    if (node >= after && node < before) {
      throw new Error(`nodes: an intervention needs node ${node}; undo it under Inspect first`);
    }
    return [time, verb, node < before ? node : node - before + after, ...rest].join(":");
  };
  return { events: values.events.split(";").map(follow).join(";") };
}
