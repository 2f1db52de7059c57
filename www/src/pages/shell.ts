import { html, nothing } from "lit";
import { renderTourButton } from "../panels/tour/offer";
import { catalogue } from "../state/catalogue";
import { playgroundsOwn } from "../state/figure";
import { brief } from "../state/format";
import { clearKept, keptBytes, measureKept } from "../state/kept";
import { dismiss, type Notice, notices } from "../state/notices";
import { commit } from "../state/run/adjust";
import { go, layout, type Place, place } from "../state/store";
import { icon } from "../ui/icons";
import { setTheme, theme } from "../ui/theme";
import { View } from "../ui/view";
import { renderLinks } from "./links";
import "./shell.css";
import "../panels/import";
import "./playground/playground";
import "../panels/share";
import "../panels/undo";

const logo = html`<svg class="logo" viewBox="0 0 34 24" aria-hidden="true">
  <path d="M4 17Q10.5 1 17 17Q23.5 1 30 17" />
  <circle cx="4" cy="18" r="3" /><circle cx="17" cy="18" r="3" /><circle cx="30" cy="18" r="3" />
</svg>`;

/** The frame of the site: header, notices and the current view. */
class Shell extends View {
  constructor() {
    super();
    this.watch(place, layout, notices, theme, keptBytes);
  }

  override firstUpdated() {
    if (!layout.value.embedded) void measureKept();
  }

  override render() {
    const figures = place.value.view === "figures";
    if (figures) void import("./figures");
    this.classList.toggle("fitted", !figures && !layout.value.embedded);
    return html`
      ${layout.value.panels.includes("header") ? this.header(figures) : nothing}
      <main>
        <div class="notices" role="alert">${notices.value.map(renderNotice)}</div>
        ${figures ? html`<hop-figures></hop-figures>` : html`<hop-playground></hop-playground>`}
      </main>
      ${layout.value.embedded ? nothing : renderFooter()}
    `;
  }

  private header(figures: boolean) {
    const other = theme.value === "dark" ? "light" : "dark";
    const tab = (view: Place["view"], label: string, current: boolean) =>
      html`<button aria-current=${current ? "page" : nothing}
        @click=${() => current || switchTo(view)}>${label}</button>`;
    return html`<header class="masthead">
      <span class="brand">${logo} Hopcache</span>
      <nav class="segmented" aria-label="Views">
        ${tab("playground", "Playground", !figures)} ${tab("figures", "Figures", figures)}
      </nav>
      <div class="learn">${layout.value.embedded ? nothing : renderTourButton()} ${renderLinks()}</div>
      <div class="actions">
        ${layout.value.embedded ? nothing : html`<hop-undo></hop-undo>`}
        <hop-import></hop-import>
        <hop-share></hop-share>
        <button class="button quiet square" aria-label="Use the ${other} theme"
          @click=${() => setTheme(other)}>${icon(other === "dark" ? "moon" : "sun")}</button>
      </div>
    </header>`;
  }
}

function switchTo(view: Place["view"]) {
  // An experiment builds on the playground's scene.
  if (view === "figures") commit();
  go({ scenario: playgroundsOwn(place.value.scenario), view, params: {} });
}

function renderFooter() {
  const megabytes = keptBytes.value / 1e6;
  return html`<footer class="colophon muted small">
    <span>Hopcache ${catalogue().version}. Everything runs on this device, and nothing is sent anywhere.</span>
    <span ?hidden=${megabytes === 0}>This browser keeps ${megabytes < 0.1 ? "under 0.1" : brief(megabytes)} MB of your files and results.
      <button class="link" @click=${clearKept}>Clear them</button></span>
  </footer>`;
}

function renderNotice({ topic, tone, title, text, actions = [], floats }: Notice) {
  const choose = (run?: () => void) => () => {
    dismiss(topic);
    run?.();
  };
  return html`<div class="notice ${tone} ${floats ? "floats" : ""}">
    <p><strong>${title}.</strong> ${text}</p>
    <div class="row">
      ${actions.map(({ label, run }) => html`<button class="button" @click=${choose(run)}>${label}</button>`)}
      <button class="button quiet square" aria-label="Dismiss" @click=${choose()}>${icon("close")}</button>
    </div>
  </div>`;
}

customElements.define("hop-shell", Shell);
