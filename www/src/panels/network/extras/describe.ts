import type { Picture } from "../../../../pkg/core";
import { count, fixed } from "../../../state/format";
import type { Traits } from "../../../state/run/traits";
import { gradeOf, LINK_GRADES } from "../link-grades";

const sum = (amounts: Uint32Array | undefined) => amounts?.reduce((a, b) => a + b, 0) ?? 0;

/** What the marks say, for those who cannot see them. */
export function describe({ burdens, classes, quality }: Picture, traits: Traits): string {
  const [requests, items] = [sum(burdens?.requests), sum(burdens?.items)];
  const members = classes?.names.map(
    (name, index) => `${fixed(classes.of.filter((it) => it === index).length)} ${name}`,
  );
  const good = quality?.filter((chance) => gradeOf(chance) === LINK_GRADES[0]);
  const sentences = [
    members && `By class: ${members.join(", ")}.`,
    traits.waits && `${count(sum(burdens?.waiting), "request")} waiting.`,
    requests + items > 0 && `${count(requests, "request")} and ${count(items, "item")} carried.`,
    good && `On ${fixed(good.length)} of the links, at least 90% of frames get across.`,
    traits.mapsService && "The ground is coloured by the share of requests served.",
  ];
  return sentences.map((it) => (it ? ` ${it}` : "")).join("");
}
