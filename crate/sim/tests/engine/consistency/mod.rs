//! Items that change, and the schemes that keep copies fresh.

mod by_hand;
mod closed_forms;
mod properties;
