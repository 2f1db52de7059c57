// Keeps the open story in the link, as `story=SECONDS:REQUEST[:SCHEME]` and `step`, counted from 1.

import { schemesOf } from "../scenario";
import { amendParams, place } from "../store";
import type { StoryAddress } from "../story/story";
import { player } from "./player";
import { telling } from "./state";

const write = ({ from, request, scheme }: StoryAddress) =>
  `${from}:${request}${scheme ? ":1" : ""}`;

function read(text = ""): StoryAddress | undefined {
  const [, from, request, second] = /^(\d{1,10}(?:\.\d+)?):(\d{1,15})(:1)?$/.exec(text) ?? [];
  if (!from || (second && schemesOf(place.value).scenarios.length < 2)) return undefined;
  return { from: Number(from), request: Number(request), scheme: second ? 1 : 0 };
}

/** Call it once, after the player has started. */
export function followStory() {
  /** The story that the link and the page last agreed on. */
  let agreed: string | undefined;

  const agreeOn = (story?: string, step?: string) => {
    agreed = story;
    amendParams({ story, step });
  };

  const readLink = () => {
    const { params, time, view } = place.value;
    if (params.story === agreed) {
      if (agreed !== undefined && !telling.value && !player.isStepping()) agreeOn();
      return;
    }
    // A link that plays has no moment to tell a story at.
    const address = time === null || view === "figures" ? undefined : read(params.story);
    if (!address) {
      agreeOn();
      telling.value = null;
      return;
    }
    player.tell(address, /^[1-9]\d*$/.test(params.step ?? "") ? Number(params.step) - 1 : 0);
    agreed = params.story;
  };

  readLink();
  place.subscribe(readLink);
  telling.subscribe((told) => {
    if (told) agreeOn(write(told.story), told.step > 0 ? String(told.step + 1) : undefined);
    // A story that ends because another link is opening must leave that link's story alone.
    else if (place.value.params.story === agreed) agreeOn();
  });
}
