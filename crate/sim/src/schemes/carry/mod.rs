//! Protocols that let a request wait for a later contact: store, carry and forward.
//!
//! ```text
//! wait, epidemic, spray, prophet, qcr   who gets a copy, and what else a node does on meeting one
//! rule                                  makes a protocol of such a rule and a courier
//! courier                               the exchange during a contact, and what it costs
//! ```

pub(crate) mod courier;
mod epidemic;
mod prophet;
mod qcr;
mod rule;
mod spray;
mod wait;

pub(crate) use self::epidemic::EPIDEMIC;
pub(crate) use self::prophet::PROPHET;
pub(crate) use self::qcr::QCR;
pub(crate) use self::spray::SPRAY;
pub(crate) use self::wait::WAIT;
