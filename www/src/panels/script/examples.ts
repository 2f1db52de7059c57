import bloom from "../../../../examples/scripts/bloom.rhai?raw";
import direct from "../../../../examples/scripts/direct.rhai?raw";
import ring from "../../../../examples/scripts/expanding-ring.rhai?raw";
import chance from "../../../../examples/scripts/second-chance.rhai?raw";
import search from "../../../../examples/scripts/simple-search.rhai?raw";
import spray from "../../../../examples/scripts/spray-and-wait.rhai?raw";
import zone from "../../../../examples/scripts/zone.rhai?raw";

/** By label. A scenario without a script starts from the first. */
export const EXAMPLES: Record<string, string> = {
  Direct: direct,
  "Simple Search": search,
  Zone: zone,
  "Expanding ring": ring,
  "Bloom filters": bloom,
  "Spray and Wait": spray,
  "Second chance (a policy)": chance,
};

/** The protocol and the policy under which all of an example runs, where `values` lack them. */
export function schemeFor(example: string, values: Record<string, string>): Record<string, string> {
  const isPolicy = example.includes("fn on_full");
  if (example.includes("fn on_request")) {
    const policy = isPolicy || values.policy === "script" ? "auto" : values.policy;
    return { protocol: "script", policy: policy ?? "auto" };
  }
  return { policy: "script", ...(values.protocol === "script" && { protocol: "simple-search" }) };
}
