import { dismiss, messageOf, notify } from "../../state/notices";
import { place } from "../../state/store";
import { download } from "../../ui/download";
import { inWorker } from "./in-worker";

const topic = "export";

/** Downloads the current scenario's movement as an ns-2 file. */
export async function exportMovement() {
  const { scenario } = place.value;
  const job = new AbortController();
  const actions = [{ label: "Cancel", run: () => job.abort() }];
  const text = "The download starts when the whole run's paths are written.";
  const slow = setTimeout(
    () => notify({ topic, tone: "info", title: "Exporting", text, actions }),
    300,
  );
  try {
    const file = await inWorker((api) => api.exportNs2(scenario), job.signal);
    download(`${scenario.preset}-movement.tcl`, file, "text/plain");
    dismiss(topic);
  } catch (error) {
    if (job.signal.aborted) return;
    notify({ topic, tone: "bad", title: "The movement was not exported", text: messageOf(error) });
  } finally {
    clearTimeout(slow);
  }
}
