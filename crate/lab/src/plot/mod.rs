//! Charts, drawn by one code on canvases and in SVG.
