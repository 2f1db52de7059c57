//! File import for JavaScript.
