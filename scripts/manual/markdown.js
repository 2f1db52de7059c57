// One Markdown page as HTML that needs no script and no inline style.

import GithubSlugger from "github-slugger";
import MarkdownIt from "markdown-it";
import anchor from "markdown-it-anchor";

// Anchors are GitHub's, so that a link works in the repository and in the site alike.
const markdown = new MarkdownIt().use(anchor, {
  slugifyWithState: (title, { env }) => env.slugger.slug(title),
  callback: (token, { title }) => Object.assign(token, { meta: { title } }),
  tabIndex: false,
});

export const { escapeHtml } = markdown.utils;

// What scrolls sideways must take the focus, for keyboards to scroll it.
const { rules } = markdown.renderer;
const { fence } = rules;
rules.fence = (...given) => fence(...given).replace("<pre", '<pre tabindex="0"');
rules.table_open = () => '<div class="table" tabindex="0"><table>\n';
rules.table_close = () => "</table></div>\n";

/** Renders `text`. `relocate` gets each link's target, and gives the new one, or null for none. */
export function render(text, relocate) {
  const env = { slugger: new GithubSlugger() };
  const tokens = markdown.parse(text, env);
  for (const token of tokens) {
    alignByClass(token);
    relocateLinks(token.children ?? [], relocate);
  }
  const headings = tokens
    .filter(({ type }) => type === "heading_open")
    .map((token) => ({ tag: token.tag, id: token.attrGet("id"), title: token.meta.title }));
  return { headings, html: markdown.renderer.render(tokens, markdown.options, env) };
}

function alignByClass(token) {
  const side = token.attrGet("style")?.replace("text-align:", "");
  if (side) token.attrs = [["class", side]];
}

function relocateLinks(tokens, relocate) {
  let unlinked = false;
  for (const token of tokens) {
    if (token.type === "image") token.attrSet("src", relocate(token.attrGet("src")) ?? "");
    if (token.type === "link_open") {
      const target = relocate(token.attrGet("href"));
      unlinked = target === null;
      token.attrSet("href", target ?? "");
    }
    if (token.type.startsWith("link_")) token.hidden = unlinked;
  }
}
