/** Runs once, after the link has been read and before the page first renders. */
export function startEmbed() {}
