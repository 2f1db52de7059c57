import { report } from "../state/link/faults";

/** A listener that fetches a part of the page when it is first wanted, and opens it. */
export function onDemand(name: string, load: () => Promise<{ open(): unknown }>) {
  return () =>
    load()
      .then(({ open }) => open())
      .catch((error) => report(error, `${name} could not be opened`));
}
