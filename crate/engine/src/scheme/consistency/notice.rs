//! A consistency scheme's messages and timers, without their types.

use std::any::Any;
use std::sync::Arc;

use crate::scheme::Header;

/// A message of whichever scheme runs.
#[derive(Clone)]
pub(crate) struct Notice {
    pub header: Header,
    pub(super) content: Arc<dyn Any + Send + Sync>,
}

/// A timer of whichever scheme runs.
pub(crate) type Reminder = Box<dyn Any + Send>;
