//! Links and scenario files for JavaScript.
