// CodeMirror, set up for a script.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Word } from "../../../pkg/lab";
import { rhai } from "./rhai";

const LOOK = EditorView.theme({
  "&": { height: "100%", fontSize: "0.75rem", color: "var(--ink)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.5", scrollbarWidth: "thin" },
  "& .cm-content": { caretColor: "var(--ink)" },
  "& .cm-gutters": { background: "var(--field)", color: "var(--muted)", border: "none" },
  ".cm-lintRange-error": { backgroundColor: "var(--bad-soft)" },
  "& .cm-tooltip": {
    maxWidth: "22rem",
    background: "var(--surface)",
    border: "1px solid var(--line-strong)",
    borderRadius: "4px",
    fontFamily: "var(--font)",
  },
  ".help": { padding: "4px 8px" },
  "& .cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--accent)",
    color: "var(--on-accent)",
  },
});

export interface Listeners {
  edited(): void;
  run(): void;
}

export class Editor {
  /** Its shadow root lets CodeMirror style itself under a strict content security policy. */
  readonly element = document.createElement("div");
  private readonly view: EditorView;

  constructor(words: Word[], { edited, run }: Listeners) {
    const root = this.element.attachShadow({ mode: "open" });
    const runKey = {
      key: "Mod-Enter",
      run() {
        run();
        return true;
      },
    };
    const extensions = [
      [LOOK, lineNumbers(), EditorView.lineWrapping],
      [history(), closeBrackets(), bracketMatching(), indentOnInput(), indentUnit.of("    ")],
      rhai(words),
      keymap.of([runKey, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Script", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && edited()),
    ];
    this.element.className = "code";
    this.view = new EditorView({ parent: root, root, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings the earlier text back. */
  set text(text: string) {
    if (text === this.text) return;
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  /** Marks a fault at its line, or clears the mark. */
  mark(fault?: { line: number; text: string }) {
    const marks = (fault ? [fault] : []).map(({ line, text }) => ({
      ...this.span(line),
      severity: "error" as const,
      message: text,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  reveal(line: number) {
    this.view.dispatch({
      effects: EditorView.scrollIntoView(this.span(line).from, { y: "center" }),
    });
  }

  /** A line without its indentation. */
  private span(line: number) {
    const { doc } = this.view.state;
    const { to, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    return { from: to - text.trimStart().length, to };
  }
}
