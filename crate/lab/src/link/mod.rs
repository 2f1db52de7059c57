//! Scenarios and views as links.
