//! The requests for which a node still awaits a first answer.

use std::collections::BTreeMap;

use super::{Node, Protocol};
use crate::RequestId;
use crate::measure::Request;

/// The requests for which a node still awaits a first answer. It forgets those that time out.
#[derive(Clone, Default)]
pub struct Pending {
    /// Each with its deadline. The one added last is kept apart, since most are taken before the
    /// next comes.
    latest: Option<(RequestId, f64)>,
    earlier: BTreeMap<RequestId, f64>,
}

impl Pending {
    /// Notes a request that has just been made, or made again.
    pub fn add<P: Protocol>(&mut self, node: &Node<P>, request: Request) {
        let now = node.now();
        while let Some(oldest) = self.earlier.first_entry().filter(|it| *it.get() < now) {
            oldest.remove();
        }
        self.earlier.remove(&request.id);
        let asked = node.traffic.ledger.peek(request.id).map_or(now, |open| open.time);
        let before = self.latest.replace((request.id, asked + node.timeout()));
        self.earlier.extend(before.filter(|&(id, deadline)| id != request.id && deadline >= now));
    }

    /// Whether it has yet to be [taken](Self::take).
    pub fn has(&self, request: Request) -> bool {
        self.latest.is_some_and(|(id, _)| id == request.id)
            || self.earlier.contains_key(&request.id)
    }

    /// True the first time only, and never after the request's timeout.
    pub fn take<P: Protocol>(&mut self, node: &Node<P>, request: Request) -> bool {
        let latest = self.latest.take_if(|(id, _)| *id == request.id).map(|(_, deadline)| deadline);
        latest.or_else(|| self.earlier.remove(&request.id)).is_some_and(|it| node.now() <= it)
    }
}
