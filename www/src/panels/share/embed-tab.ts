import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { allSettings, settingOf } from "../../state/catalogue";
import { type Report, received } from "../../state/embed/messages";
import { DEFAULT_OPTIONS, type EmbedOptions } from "../../state/embed/options";
import { isLocal, linkTo } from "../../state/link/link";
import { applyingAt } from "../../state/scenario";
import { PANELS, type Panel, type Place } from "../../state/store";
import { View } from "../../ui/view";
import { renderPageButton } from "./file-tab";
import {
  draftOf,
  exerciseOf,
  isAllowable,
  isOnMap,
  renderGoalForm,
  setExercise,
} from "./goal-form";
import { isSingleFile } from "./save";
import { elementSnippet, embedded, frameSnippet } from "./snippets";

const PANEL_LABELS: Record<Panel, string> = {
  header: "Site header",
  network: "Network",
  legend: "Legend",
  transport: "Play and step",
  timeline: "Timeline",
  scores: "Scores",
  charts: "Charts",
  details: "All measures",
  settings: "All settings",
  inspector: "Inspector",
  requests: "Request stories",
};

const OTHER_CONTROLS: Record<string, string> = { preset: "Paper", versus: "Compared with" };

/** Outlives the dialog, as an author makes several embeds alike. */
let options = DEFAULT_OPTIONS;

/** What an exercise allows is what has a control, so the options follow the scene's exercise. */
function takeUpExercise(place: Place) {
  if (!place.exercise.goal) return;
  const others = options.controls?.filter((key) => !isAllowable(key)) ?? [];
  const controls = [...draftOf(place).allowed.filter((key) => !isOnMap(key)), ...others];
  options = { ...options, controls: controls.length > 0 ? controls : null };
}

/** Chooses an embed's options, previews it and gives its HTML. */
class EmbedTab extends View {
  static override properties = {
    shared: {},
    unlinked: {},
    asElement: { state: true },
    height: { state: true },
  };
  declare shared: Place;
  /** Whether the scene has data that no link carries, which leaves only a saved page. */
  declare unlinked: boolean;
  declare asElement: boolean;
  declare height: number;

  constructor() {
    super();
    this.asElement = false;
    this.height = 560;
    const fit = (event: MessageEvent) => {
      const report = received<Report>(event, this.querySelector("iframe")?.contentWindow ?? null);
      if (report?.type === "height") this.height = report.height;
    };
    this.whileConnected(() => {
      addEventListener("message", fit);
      return () => removeEventListener("message", fit);
    });
  }

  override willUpdate() {
    takeUpExercise(this.shared);
  }

  /** What is shared, as the scene that students are given. */
  private get scene(): Place {
    return { ...this.shared, exercise: exerciseOf(draftOf(this.shared)) };
  }

  private get isFigure() {
    return this.shared.view === "figures";
  }

  /** A figure has no panels and no run to start, so of the options only the theme concerns it. */
  private get chosen(): EmbedOptions {
    return this.isFigure ? { ...DEFAULT_OPTIONS, theme: options.theme } : options;
  }

  override render() {
    const own = this.isFigure
      ? html`<p class="help">Students see the chart and its claims, can change the reading and the
          seeds, and can watch any point’s run. Their own browser computes it.</p>`
      : [this.panels(), this.controls(), this.goal()];
    return html`
      <div class="stack choices">${own} ${this.start()}</div>
      <div class="stack">${this.unlinked ? this.page() : [this.snippet(), this.preview()]}</div>
    `;
  }

  private page() {
    return html`<div class="row">${renderPageButton(embedded(this.scene, this.chosen))}</div>
      <p class="help">The page holds your data, and shows what you choose here. For code to paste
        and a preview, give the saved scenario’s address above.</p>`;
  }

  private preview() {
    const src = linkTo(embedded(this.scene, this.chosen));
    // A frame that only changes its fragment would keep its old layout, so each gets a new one.
    const frame = html`<iframe title="Preview" src=${src} .style=${`height: ${this.height}px`}></iframe>`;
    return html`<div class="preview">${keyed(src, frame)}</div>`;
  }

  private change(change: Partial<EmbedOptions>) {
    const { controls } = options;
    options = { ...options, ...change };
    const draft = draftOf(this.shared);
    if (options.controls !== controls && draft.targets.length > 0) {
      setExercise({
        ...draft,
        allowed: [...(options.controls ?? []), ...draft.allowed.filter(isOnMap)],
      });
    }
    this.requestUpdate();
  }

  private panels() {
    const { panels, controls } = options;
    const choose = (panel: Panel) =>
      this.change({
        panels: toggled(panels, panel),
        controls: panel === "settings" ? null : controls,
      });
    return html`<fieldset><legend>Panels</legend>
      ${PANELS.map((panel) => checkbox(PANEL_LABELS[panel], panels.includes(panel), () => choose(panel)))}
    </fieldset>`;
  }

  private controls() {
    const chosen = options.controls ?? [];
    const applying = applyingAt(this.shared);
    const settings = allSettings().filter(
      ({ key, kind }) => applying.includes(key) && !key.endsWith(".file") && kind.type !== "layout",
    );
    const first = [
      ...new Set([...settings.filter((it) => it.prominent).map((it) => it.key), ...chosen]),
    ];
    const rest = [...Object.keys(OTHER_CONTROLS), ...settings.map(({ key }) => key)].filter(
      (key) => !first.includes(key),
    );
    const labelOf = (key: string) => OTHER_CONTROLS[key] ?? settingOf(key)?.label ?? key;
    const choose = (key: string) => {
      const controls = toggled(chosen, key);
      const panels = options.panels.filter((panel) => panel !== "settings");
      this.change({ panels, controls: controls.length > 0 ? controls : null });
    };
    const add = ({ target }: Event) => {
      const list = target as HTMLSelectElement;
      choose(list.value);
      list.value = "";
    };
    return html`<fieldset><legend>Students can change</legend>
      ${first.map((key) => checkbox(labelOf(key), chosen.includes(key), () => choose(key)))}
      <select aria-label="Add another control" @change=${add}>
        <option value="">Another setting…</option>
        ${rest.map((key) => html`<option value=${key}>${labelOf(key)}</option>`)}
      </select>
    </fieldset>`;
  }

  private goal() {
    return renderGoalForm(draftOf(this.shared), this.scene, (draft) =>
      setExercise({ ...draft, allowed: [...(options.controls ?? []), ...draft.allowed] }),
    );
  }

  private start() {
    const themes = { auto: "The reader’s theme", light: "Light", dark: "Dark" };
    const setTheme = ({ target }: Event) =>
      this.change({ theme: (target as HTMLSelectElement).value as EmbedOptions["theme"] });
    return html`<fieldset><legend>On arrival</legend>
      ${this.isFigure ? nothing : checkbox("Play at once", options.autoplay, () => this.change({ autoplay: !options.autoplay }))}
      <select aria-label="Theme" @change=${setTheme}>
        ${Object.entries(themes).map(
          ([name, label]) =>
            html`<option value=${name} ?selected=${name === options.theme}>${label}</option>`,
        )}
      </select>
    </fieldset>`;
  }

  private snippet() {
    const { scene: shared, chosen, asElement } = this;
    const code = asElement
      ? elementSnippet(shared, chosen)
      : frameSnippet(shared, chosen, this.height);
    const kind = (label: string, isElement: boolean) =>
      html`<button aria-pressed=${asElement === isElement} @click=${() => Object.assign(this, { asElement: isElement })}>${label}</button>`;
    const help = asElement
      ? "Fits its height to any screen, and your page can script it. It needs a page that allows scripts."
      : "Works wherever frames are allowed. Its height is that of the preview.";
    const warning = isLocal()
      ? html`<p class="notice warn small">This copy of Hopcache is on your own computer, so the code works only here.
          For others, put Hopcache on a web server, or save a web page under File.</p>`
      : nothing;
    return html`
      <div class="row spread">
        ${isSingleFile() ? nothing : html`<div class="segmented" role="group" aria-label="Kind of code">${kind("iframe", false)} ${kind("<hop-cache>", true)}</div>`}
        <div class="row">
          ${renderPageButton(embedded(shared, chosen))}
          <hop-copy .text=${code} label="Copy code" look="primary"></hop-copy>
        </div>
      </div>
      <textarea readonly rows="3" aria-label="Code to paste" .value=${code}></textarea>
      <p class="help">${help}</p>${warning}
    `;
  }
}

function toggled<T>(list: readonly T[], member: T): T[] {
  return list.includes(member) ? list.filter((it) => it !== member) : [...list, member];
}

export function checkbox(label: string, checked: boolean, toggle: () => void) {
  return html`<label class="check"><input type="checkbox" .checked=${checked} @change=${toggle} />${label}</label>`;
}

customElements.define("hop-embed-tab", EmbedTab);
