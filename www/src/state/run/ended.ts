import { dismiss, notify } from "../notices";
import { place } from "../store";

const topic = "ended";

/** Says why an action does nothing at the run's end, and offers a way on until the user takes any. */
export function sayEnded(text: string, label: string, run: () => void) {
  const actions = [{ label, run }];
  notify({ topic, tone: "warn", title: "The run has ended", text, actions, floats: true });
  const { scenario, time, view } = place.value;
  const stop = place.subscribe((now) => {
    if (now.scenario === scenario && now.time === time && now.view === view) return;
    stop();
    dismiss(topic);
  });
}
