import { html, nothing } from "lit";
import { descriptionOf } from "../../state/description";
import { report } from "../../state/link/faults";
import { setValues } from "../../state/run/adjust";
import { traitsOf } from "../../state/run/traits";
import { layout, place } from "../../state/store";
import { tour } from "../../state/tour";
import { View } from "../../ui/view";

const SERVED_MAP = "served_map";
const SERVED =
  "Colours each part of the area by the share of the requests made there that were served, since the warm-up.";

/** The switch that colours the ground. */
class Colouring extends View {
  constructor() {
    super();
    this.watch(place, layout, tour);
  }

  override render() {
    return offersColouring() ? renderSwitch() : nothing;
  }
}

function offersColouring() {
  const { panels, controls } = layout.value;
  const mayChange = panels.includes("settings") && (controls?.includes(SERVED_MAP) ?? true);
  const { applying } = descriptionOf(place.value.scenario);
  // An exercise would count it as a change. A contact trace has no places, and so no range.
  return mayChange && !tour.value && !place.value.exercise.goal && applying.includes("range");
}

function renderSwitch() {
  const { mapsService } = traitsOf(0);
  const toggle = (event: Event) => {
    try {
      setValues({ [SERVED_MAP]: String(!mapsService) });
    } catch (error) {
      (event.target as HTMLInputElement).checked = mapsService;
      report(error, "The map could not be coloured");
    }
  };
  return html`<label class="colouring" title=${SERVED}>
    <input type="checkbox" .checked=${mapsService} @change=${toggle} />Colour by share served</label>`;
}

customElements.define("hop-colouring", Colouring);
