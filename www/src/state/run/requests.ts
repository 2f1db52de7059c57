// The requests that have been followed, and which kind the reader wants.

import type { Sieve } from "../../../pkg/core";
import { descriptionOf } from "../description";
import { schemesOf } from "../scenario";
import { Signal } from "../signal";
import { place } from "../store";
import { type Story, storyOf } from "../story/story";
import type { Frame } from "./service";
import { tab } from "./state";

/** The filters on the list of requests. */
export const sieve = new Signal<Sieve>({});

/** While the list shows, a playing run follows only the requests that would be on it. */
export const sieveInUse = () => (tab.value === "requests" ? sieve.value : {});

/** The stories of the requests that ended in a frame. */
export function storiesIn({ samples, pictures }: Frame): Story[] {
  return samples.flatMap(({ stories }, scheme) => {
    const scenario = schemesOf(place.value).scenarios[scheme] ?? place.value.scenario;
    const { values, applying } = descriptionOf(scenario);
    const hopLimit = applying.includes("hop_limit") ? values.hop_limit : undefined;
    return stories.map((events) =>
      storyOf(events, scheme, pictures[0], { gamma: values.gamma, hopLimit }),
    );
  });
}
