// The HTML that an author pastes into a course page.

import { type EmbedOptions, writeOptions } from "../../state/embed/options";
import { linkTo, writeLink } from "../../state/link/link";
import type { Place } from "../../state/store";

/** The place with an embed's options among its keys. */
export function embedded(place: Place, options: EmbedOptions): Place {
  return { ...place, params: { ...place.params, embed: "1", ...writeOptions(options) } };
}

export function frameSnippet(place: Place, options: EmbedOptions, height: number): string {
  const src = linkTo(embedded(place, options));
  const size = { width: "100%", height: String(height), frameborder: "0" };
  return element("iframe", {
    src,
    title: place.view === "figures" ? "Hopcache figure" : "Hopcache simulation",
    ...size,
    loading: "lazy",
    allow: "clipboard-write",
  });
}

export function elementSnippet(place: Place, options: EmbedOptions): string {
  const script = element("script", { src: new URL("hop-cache.js", location.href).href, defer: "" });
  const link = writeLink(place);
  // Given as `src`, a scenario file is fetched by the course page and needs no CORS headers.
  const src = new URLSearchParams(link).get("open");
  return `${script}\n${element("hop-cache", { link, ...(src && { src }), ...writeOptions(options) })}`;
}

function element(name: string, attributes: Record<string, string>): string {
  const quoted = (text: string) => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const written = Object.entries(attributes).map(([key, value]) =>
    key === "defer" || key === "autoplay" ? key : `${key}="${quoted(value)}"`,
  );
  return `<${name} ${written.join(" ")}></${name}>`;
}
