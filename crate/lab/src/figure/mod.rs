//! Figures as data, and the claims tested on them.
