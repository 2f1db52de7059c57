//! What earlier releases offered and the design has outgrown. Nothing else in the crate uses it.

#![allow(missing_docs, reason = "all of it is hidden from the docs")]

use crate::Scenario;

#[doc(hidden)]
impl Scenario {
    pub fn is_resident(&self) -> bool {
        true
    }
}
