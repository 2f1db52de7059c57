// What the editor knows of the language: its tokens, and the words that it completes and explains.

import {
  autocompletion,
  type CompletionSource,
  completeAnyWord,
  snippetCompletion,
} from "@codemirror/autocomplete";
import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { hoverTooltip } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Word } from "../../../pkg/lab";

const KEYWORDS =
  "fn let const if else switch for in while loop do until break continue return throw this true false".split(
    " ",
  );

const PROPERTIES = "kind request item node id origin previous hops".split(" ");

const nameOf = ({ usage }: Word) => usage.replace(/\(.*/, "");

interface Context {
  depth: number;
  /** What ends the comment or the text that runs over several lines. */
  closer: string;
}

function tokenOf(stream: StringStream, context: Context, names: string[]): string | null {
  if (!context.closer && stream.match("/*")) context.closer = "*/";
  if (!context.closer && stream.match("`")) context.closer = "`";
  if (context.closer) {
    const token = context.closer === "`" ? "string" : "comment";
    if (stream.skipTo(context.closer) && stream.match(context.closer)) context.closer = "";
    else stream.skipToEnd();
    return token;
  }
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^("(\\.|[^"])*"?|'(\\.|.)')/)) return "string";
  if (stream.match(/^\d\w*(\.\d\w*)?/)) return "number";
  if (stream.match(/^\w+/)) {
    if (KEYWORDS.includes(stream.current())) return "keyword";
    return names.includes(stream.current()) && stream.peek() === "(" ? "builtin" : null;
  }
  const sign = stream.next() ?? " ";
  context.depth = Math.max(
    0,
    context.depth + Number("{[(".includes(sign)) - Number("}])".includes(sign)),
  );
  return null;
}

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.keyword, fontWeight: "700" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.number, color: "var(--bad)" },
  { tag: tags.standard(tags.variableName), color: "var(--accent)" },
]);

function completing(words: Word[]): CompletionSource {
  const functions = words.map((word) => {
    const filled = word.usage.replace(/\w+(?=[,)])/g, (parameter) => `#{${parameter}}`);
    const template = word.usage.startsWith("on_") ? `${word.usage} {\n\t#{}\n}` : filled;
    const label = nameOf(word);
    return snippetCompletion(template, {
      label,
      detail: word.usage.slice(label.length),
      info: word.help,
      boost: 1,
    });
  });
  const plain = (labels: string[]) => labels.map((label) => ({ label }));
  return async (context) => {
    const typed = context.matchBefore(/\.?\w*/);
    const before = context.matchBefore(/.*/)?.text ?? "";
    const inProse = before.includes("//") || before.split(/["`]/).length % 2 === 0;
    if (!typed || inProse || (!typed.text && !context.explicit)) return null;
    if (/^\.?\d/.test(typed.text) || context.matchBefore(/[\d.]\.\w*/)) return null;
    const isProperty = typed.text.startsWith(".");
    const known = isProperty ? plain(PROPERTIES) : [...functions, ...plain(KEYWORDS)];
    const written = (await completeAnyWord(context))?.options ?? [];
    const others = written.filter(({ label }) => known.every((it) => it.label !== label));
    return {
      from: typed.from + Number(isProperty),
      options: [...known, ...others],
      validFor: /^\w*$/,
    };
  };
}

function explaining(words: Word[]) {
  return hoverTooltip(({ state }, position) => {
    const range = state.wordAt(position);
    const name = range && state.sliceDoc(range.from, range.to + 1);
    const word = words.find((it) => `${nameOf(it)}(` === name);
    if (!range || !word) return null;
    const dom = Object.assign(document.createElement("div"), { className: "help" });
    dom.append(
      Object.assign(document.createElement("b"), { textContent: word.usage }),
      " ",
      word.help,
    );
    return { pos: range.from, end: range.to, above: true, create: () => ({ dom }) };
  });
}

export function rhai(words: Word[]) {
  const names = words.map(nameOf);
  const language = StreamLanguage.define<Context>({
    startState: () => ({ depth: 0, closer: "" }),
    token: (stream, context) => tokenOf(stream, context, names),
    indent: ({ depth }, line, { unit }) => (depth - Number(/^[}\])]/.test(line))) * unit,
    languageData: { commentTokens: { line: "//" }, indentOnInput: /^\s*[}\])]$/ },
  });
  const completion = autocompletion({ override: [completing(words)], icons: false });
  return [language, syntaxHighlighting(COLOURS), completion, explaining(words)];
}
