import { html, nothing } from "lit";
import { catalogue } from "../../state/catalogue";
import { type Place, place } from "../../state/store";
import "../../ui/copy";
import { Dialog } from "../../ui/dialog";
import { bibtex, hopcache, PAPERS, type Reference } from "./references";
import "./cite.css";

/** The papers behind what a place shows. The gallery and its joint figures are about all five. */
function papersAt({ view, params, scenario }: Place): string[] {
  const ofFigure = view === "figures" && params.figure !== "custom";
  const name = ofFigure ? (params.figure?.toLowerCase().split("-")[0] ?? "") : scenario.preset;
  if (Object.hasOwn(PAPERS, name)) return [name];
  return ofFigure ? Object.keys(PAPERS) : [];
}

function publicAddress(): string | undefined {
  const isLocal = /^(localhost|127\.|\[::1\]|$)/.test(location.hostname);
  return isLocal ? undefined : new URL(".", location.href).href;
}

/** BibTeX for Hopcache and for the paper in view. */
class CiteDialog extends Dialog {
  override render() {
    const { version, presets } = catalogue();
    const paper = (name: string) =>
      renderEntry(presets.find((it) => it.name === name)?.authors ?? name, PAPERS[name]);
    return this.framed(
      "Cite",
      html`<p class="help">Cite Hopcache for a number, with its link so that readers can run it
          again, and the paper for its scheme.</p>
        ${renderEntry("Hopcache", hopcache(version, publicAddress()))}
        ${papersAt(place.value).map(paper)}`,
    );
  }
}

function renderEntry(name: string, reference?: Reference) {
  if (!reference) return nothing;
  const text = bibtex(reference);
  return html`<section aria-label=${name}>
    <div class="row spread">
      <h3>${name}</h3>
      <hop-copy .text=${text} label="Copy BibTeX" look="quiet"></hop-copy>
    </div>
    <pre>${text}</pre>
    ${reference.gap ? html`<p class="help">${reference.gap}</p>` : nothing}
  </section>`;
}

customElements.define("hop-cite-dialog", CiteDialog);

export const open = () => new CiteDialog().open();
