// How the run's times read: in seconds as the papers have them, or in hours where requests wait.

import { seconds, span } from "../format";
import { waitsIn } from "../scenario";
import { place } from "../store";

export const requestsWait = () => waitsIn(place.value.scenario);

/** A time of the run, such as "21,000 s" or "5 h 50 min". */
export const clock = (time: number) => (requestsWait() && time >= 100 ? span(time) : seconds(time));
