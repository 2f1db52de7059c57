//! A consistency scheme's messages and timers, without their types.

use std::any::Any;
use std::sync::Arc;

use dyn_clone::DynClone;

use crate::scheme::Header;

/// A message of whichever scheme runs.
#[derive(Clone)]
pub(crate) struct Notice {
    pub header: Header,
    pub(super) content: Arc<dyn Any + Send + Sync>,
}

/// A timer of whichever scheme runs.
pub(crate) type Reminder = Box<dyn AnyTimer>;

pub(crate) trait AnyTimer: Any + DynClone + Send {}

impl<T: Any + Clone + Send> AnyTimer for T {}

dyn_clone::clone_trait_object!(AnyTimer);
