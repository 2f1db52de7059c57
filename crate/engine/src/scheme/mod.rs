//! What the author of a scheme sees: a [`Protocol`] acts through its [`Node`], a [`Policy`] reads
//! its [`View`], and both get what they take for free from the [`Oracle`]. A [`Consistency`] acts
//! through its [`Keeper`].

mod changes;
mod consistency;
mod copies;
mod hosts;
mod memo;
mod message;
mod oracle;
mod pending;
mod policy;
mod protocol;
mod stores;
mod table;
mod view;

pub(crate) use self::consistency::{Claim, Doubting, Errand, Keepers, Notice, Reminder};
pub use self::consistency::{Consistencies, Consistency, Held, Keeper};
pub(crate) use self::copies::{Copies, Stamp};
pub(crate) use self::hosts::Hosts;
pub use self::memo::Memo;
pub(crate) use self::memo::Memos;
pub(crate) use self::message::Messages;
pub use self::message::{Arrival, Destination, Fetch, Header, Message, Payload, Relay};
pub use self::oracle::{Detours, Oracle};
pub use self::pending::Pending;
pub use self::policy::{Evicted, Hit, Places, Policies, Policy, Scores};
pub(crate) use self::protocol::{Alarm, Mail, Order, Outgoing};
pub use self::protocol::{Node, Protocol};
pub(crate) use self::stores::{Serving, Stores};
pub use self::table::Table;
pub(crate) use self::view::Terms;
pub use self::view::View;
pub use crate::bits::ones;
pub use crate::cache::{Entry, LongCache, Uses};
pub use crate::measure::trace::Decision;
pub use crate::measure::{MessageKind, Request};
pub use crate::network::{Price, Prices};
pub use crate::random::Stream;
