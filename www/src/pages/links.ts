import { html, nothing } from "lit";

/** The header's ways to learn more. The single file has no other pages beside it. */
export function renderLinks() {
  const singleFile = document.querySelector("script#whole-site");
  return html`<nav class="links" aria-label="Learn">
    ${singleFile ? nothing : html`<a class="button quiet" href="./course/">Lessons</a>`}
  </nav>`;
}
