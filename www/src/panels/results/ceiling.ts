// The switch for the line that no policy can pass under this protocol.

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { descriptionOf } from "../../state/description";
import { brief } from "../../state/format";
import { GLOSSARY } from "../../state/glossary";
import { setValues } from "../../state/run/adjust";
import { readings } from "../../state/run/state";
import { layout, place } from "../../state/store";
import { about } from "../../ui/term";

export function renderCeiling() {
  const { applying, values } = descriptionOf(place.value.scenario);
  const shown = values.ceiling === "true";
  if (!applying.includes("ceiling") || (layout.value.embedded && !shown)) return nothing;
  const share = readings.value[0]?.metrics.ceiling_pct;
  const isWithheld = shown && share == null && Boolean(readings.value[0]?.metrics.requests);
  return html`<div class="ceiling row small">
    <label class="row">
      <input type="checkbox" .checked=${live(shown)} @change=${() => setValues({ ceiling: String(!shown) })} />
      Best for this protocol
    </label>
    ${about("Best for this protocol", GLOSSARY.ceiling)}
    ${share == null ? nothing : html`<span class="key"></span><strong>${brief(share)}%</strong>`}
    ${isWithheld ? html`<span>None: requests wait here</span>` : nothing}
  </div>`;
}
