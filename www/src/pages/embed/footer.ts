import { html, nothing } from "lit";
import "../../panels/undo";
import { committed, leftOut } from "../../state/pending";
import { place } from "../../state/store";
import { View } from "../../ui/view";
import "../../ui/copy";
import { linkTo, unlinkedFiles } from "../../state/link/link";
import "./footer.css";

/** The foot of an embed, from which a student takes a link to what they have made of it. */
class Footer extends View {
  constructor() {
    super();
    this.watch(place);
  }

  override render() {
    const link = linkTo(committed(place.value));
    const lacking = leftOut(place.value);
    const [file] = unlinkedFiles(place.value);
    return html`<footer class="row spread small">
      ${
        file
          ? html`<span class="muted">A link cannot carry ${file}.</span>`
          : html`<a href=${link} target="_blank">Open in Hopcache</a>
            ${lacking ? html`<span class="muted">${lacking}</span>` : nothing}`
      }
      <div class="row">
        <hop-undo></hop-undo>
        ${file ? nothing : html`<hop-copy .text=${link} label="Copy link" look="quiet"></hop-copy>`}
      </div>
    </footer>`;
  }
}

customElements.define("hop-embed-footer", Footer);
