//! Figures for JavaScript.
