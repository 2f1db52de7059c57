//! Ad hoc on-demand distance-vector routing, after RFC 3561, and by default as ns-2.35 behaves.
//!
//! ```text
//! forwarding   a packet goes on, or waits in the buffer
//! search       when to ask for a route, how far, and how long to wait
//! discovery    what nodes do with requests and replies
//! breaks       lost links, local repair and route errors
//! ```

mod breaks;
mod constants;
mod discovery;
mod forwarding;
mod message;
mod router;
mod search;
mod table;

use std::ops::Range;

use self::constants::Constants;
use self::forwarding::Waiting;
use self::message::{Flood, Message};
pub use self::router::AodvRouter;
use self::search::Pace;
use self::table::Table;
use super::Control;
use crate::channel::clock::Alarms;
use crate::channel::pool::Pool;
use crate::channel::routing::settings::{AodvOptions, Repair};
use crate::network::Network;
use crate::{Error, NodeId};

/// The destination of a search that any of several sources may answer.
const ANY_SOURCE: NodeId = NodeId::MAX;

/// In all tables together.
const MOST_ROUTES: usize = 50_000_000;

/// One node's part.
#[derive(Clone)]
struct Agent {
    table: Table,
    /// Even. An odd number marks a route that somebody else has given up.
    sequence: u32,
    /// The oldest first.
    buffer: Vec<Waiting>,
    paces: Vec<Pace>,
}

/// Every node's routing agent.
#[derive(Clone)]
struct Aodv {
    constants: Constants,
    link_feedback: bool,
    repair: Repair,
    sources: Range<NodeId>,
    agents: Vec<Agent>,
    /// Set only for nodes with packets in their buffers.
    alarms: Alarms,
    messages: Pool<Message>,
    floods: Pool<Flood>,
    /// Messages heard since the routes were last counted.
    heard: usize,
}

impl Aodv {
    fn new(options: &AodvOptions, sources: Range<NodeId>) -> Self {
        let constants = Constants::of(options.constants);
        let agent = |_| Agent {
            table: Table::new(constants.sweep),
            sequence: 0,
            buffer: Vec::new(),
            paces: Vec::new(),
        };
        Self {
            constants,
            link_feedback: options.link_feedback,
            // Without feedback the setting has no effect, so it must not be read.
            repair: if options.link_feedback { options.repair } else { Repair::Off },
            agents: (0..sources.end).map(agent).collect(),
            alarms: Alarms::new(sources.end as usize),
            messages: Pool::default(),
            floods: Pool::default(),
            heard: 0,
            sources,
        }
    }

    fn table(&mut self, node: NodeId) -> &mut Table {
        &mut self.agents[node as usize].table
    }

    /// Tables grow only by what nodes hear, so they are counted after every so many hearings.
    fn watch_size(&mut self, network: &Network, hearers: usize) {
        self.heard += hearers;
        if self.heard < 16 * self.agents.len() {
            return;
        }
        self.heard = 0;
        if self.agents.iter().map(|agent| agent.table.entries()).sum::<usize>() > MOST_ROUTES {
            let fault = format!(
                "at {:.0} s the run has over {MOST_ROUTES:e} AODV routes at a time, which is the \
                 limit; lower nodes, or raise sources.count or workload.interval",
                network.now
            );
            network.log.abort(Error::at("routing", fault));
        }
    }

    /// Keeps a message until it is [discarded](Self::discard).
    fn post(&mut self, from: NodeId, to: Option<NodeId>, message: Message) -> Control {
        let bytes = match &message {
            Message::Request(request) => {
                self.floods[request.flood].copies += 1;
                self.constants.request_bytes
            }
            Message::Reply(_) => self.constants.reply_bytes,
            Message::Error(error) => self.constants.error_bytes + 8 * error.lost.len() as u32,
        };
        let (number, slot) = self.messages.reuse();
        *slot = message;
        Control { message: number, from, to, bytes }
    }

    fn discard(&mut self, message: u32) {
        if let Message::Request(request) = self.messages[message] {
            self.floods[request.flood].copies -= 1;
            if self.floods[request.flood].copies == 0 {
                self.floods.release(request.flood);
            }
        }
        self.messages.release(message);
    }
}
