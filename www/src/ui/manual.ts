import { html } from "lit";

/** A link to a page of the manual, in a tab of its own. The single file has no manual beside it. */
export function manualLink(page: string, words: string, otherwise: unknown = words) {
  const isSingleFile = document.querySelector("script#whole-site");
  return isSingleFile ? otherwise : html`<a href="./manual/${page}" target="_blank">${words}</a>`;
}
