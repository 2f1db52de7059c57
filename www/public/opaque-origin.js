// A sandboxed frame, or a page opened from disk, has no origin and so may load neither modules nor
// WebAssembly from a plain server. It moves to the build that is one classic script.
if (window.origin === "null") location.replace(`sandboxed.html${location.hash}`);
