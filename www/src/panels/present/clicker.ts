// Going forward and back through a run with two buttons: each request, one step at a time.

import { player } from "../../state/run/player";
import { telling } from "../../state/run/state";
import { showStep } from "../../state/run/telling";
import type { StoryAddress } from "../../state/story/story";

export class Clicker {
  /** The requests that were told before the present one. */
  private earlier: StoryAddress[] = [];

  next = () => {
    const told = telling.value;
    if (player.isStepping()) return;
    if (told?.story.steps[told.step + 1]) return showStep(told.step + 1);
    if (told) this.earlier.push(told.story);
    player.step();
  };

  previous = () => {
    const told = telling.value;
    if (player.isStepping()) return;
    if (told && told.step > 0) return showStep(told.step - 1);
    // The timeline may have gone back past some of them.
    this.earlier = this.earlier.filter(({ from }) => from <= player.time());
    const story = this.earlier.pop();
    if (story) player.tell(story, Number.POSITIVE_INFINITY);
    else player.pause();
  };
}

/** Keeps stories from going on by themselves, until what it returns is called. */
export function holdStories(): () => void {
  const hold = () => telling.value?.unfolds && showStep(telling.value.step);
  hold();
  return telling.subscribe(() => queueMicrotask(hold));
}
