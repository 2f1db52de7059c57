//! The requests for which a node still awaits a first answer.

use std::collections::VecDeque;

use super::{Node, Protocol};
use crate::RequestId;
use crate::measure::Request;

/// The requests for which a node still awaits a first answer. It forgets those that time out.
#[derive(Clone, Default)]
pub struct Pending {
    /// With their deadlines, the oldest first.
    requests: VecDeque<(RequestId, f64)>,
}

impl Pending {
    /// Notes a request that has just been made.
    pub fn add<P: Protocol>(&mut self, node: &Node<P>, request: Request) {
        while self.requests.front().is_some_and(|(_, deadline)| *deadline < node.now()) {
            self.requests.pop_front();
        }
        self.requests.push_back((request.id, node.now() + node.timeout()));
    }

    /// Whether it has yet to be [taken](Self::take).
    pub fn has(&self, request: Request) -> bool {
        self.requests.binary_search_by_key(&request.id, |(id, _)| *id).is_ok()
    }

    /// True the first time only, and never after the request's timeout.
    pub fn take<P: Protocol>(&mut self, node: &Node<P>, request: Request) -> bool {
        let place = self.requests.binary_search_by_key(&request.id, |(id, _)| *id).ok();
        place
            .and_then(|place| self.requests.remove(place))
            .is_some_and(|(_, deadline)| node.now() <= deadline)
    }
}
