//! What the author of a scheme sees: a [`Protocol`] acts through its [`Node`], a [`Policy`] reads
//! its [`View`], and both get what they take for free from the [`Oracle`]. A [`Consistency`] acts
//! through a [`Keeper`], which is a node with a few more methods.

mod carrying;
mod changes;
mod claim;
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
mod version;
mod view;

pub use self::carrying::Cargo;
pub use self::claim::Held;
pub(crate) use self::claim::{Claim, Doubting};
pub use self::consistency::{Consistencies, Consistency, Keeper, Keeping};
pub(crate) use self::consistency::{Layer, Occasion};
pub(crate) use self::copies::Copies;
pub(crate) use self::hosts::{Beaconing, Beacons, Equipment, Hosts};
pub use self::memo::Memo;
pub(crate) use self::memo::Memos;
pub(crate) use self::message::Messages;
pub use self::message::{Arrival, Destination, Fetch, Header, Message, Payload, Relay};
pub use self::oracle::{Detours, Oracle, Overview};
pub use self::pending::Pending;
pub use self::policy::{Evicted, Hit, Places, Policies, Policy, Scores};
pub(crate) use self::protocol::{Address, Alarm, Mail, Notice, Order, Outgoing};
pub use self::protocol::{Burden, Node, Protocol};
pub use self::stores::Prospect;
pub(crate) use self::stores::{Serving, Stores};
pub use self::table::Table;
pub use self::version::Freshness;
pub(crate) use self::version::Stamp;
pub(crate) use self::view::Terms;
pub use self::view::View;
pub use crate::bits::ones;
pub use crate::cache::{Entry, LongCache, Uses};
pub use crate::measure::trace::{Carriage, Decision};
pub use crate::measure::{MessageKind, Request};
pub use crate::network::{Price, Prices, Role};
pub use crate::random::Stream;
