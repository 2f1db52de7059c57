import { html, nothing } from "lit";
import { onDemand } from "../ui/on-demand";

const cite = onDemand("Cite", () => import("../panels/cite/dialog"));

/** The header's ways to learn more. The single file has no other pages beside it. */
export function renderLinks() {
  const singleFile = document.querySelector("script#whole-site");
  const page = (address: string, label: string) =>
    singleFile ? nothing : html`<a class="button quiet" href=${address}>${label}</a>`;
  return html`<nav class="links" aria-label="Learn">
    ${page("./course/", "Lessons")} ${page("./manual/", "Manual")}
    <button class="button quiet" @click=${cite}>Cite</button>
  </nav>`;
}
