//! Lends a script the courier that the built-in waiting protocols have.

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::Cargo;
use rhai::{Dynamic, Map};

use super::Scripted;
use super::api::whole;
use super::call::{Books, Call, Timer};
use super::letter::Post;
use super::limits::Allowance;
use super::program::Program;
use super::text::brief;
use crate::schemes::carry::courier::{Bundle, Forwarding, Packet, Resume, Round};

impl From<Packet> for Post {
    fn from(packet: Packet) -> Self {
        Self::Courier(packet)
    }
}

impl From<Resume> for Timer {
    fn from(resume: Resume) -> Self {
        Self::Courier(resume)
    }
}

impl Scripted {
    /// Lets the courier act, if the script has one. No handler is running meanwhile.
    pub(super) fn with_courier(
        &mut self,
        node: &mut Node<Self>,
        act: impl FnOnce(&mut Round<Self>),
    ) {
        let Self { program, books, courier: Some(courier), .. } = self else { return };
        act(&mut courier.round(node, &mut Sharing { program, books }));
    }
}

/// The script's `on_share`, or else halving.
struct Sharing<'a> {
    program: &'a Program,
    books: &'a mut Books,
}

impl Forwarding<Scripted> for Sharing<'_> {
    fn is_choosy(&self) -> bool {
        self.program.handler("on_share").is_some()
    }

    fn share(&mut self, node: &mut Node<Scripted>, bundle: &Bundle, peer: NodeId) -> u32 {
        let Self { program, books } = self;
        let Some(handler) = program.handler("on_share") else { return bundle.copies / 2 };
        let fields = Map::from([
            ("request".into(), Dynamic::from(bundle.request)),
            ("copies".into(), whole(bundle.copies)),
            ("is_item".into(), bundle.item.is_some().into()),
        ]);
        let (allowance, relay) = (&Allowance::new(None, node.population()), Relay::Stop);
        let mut call = Call {
            node,
            books,
            script: *program,
            allowance,
            in_hand: None,
            relay,
            only_looks: true,
            home: 0,
        };
        let Some(given) = Scripted::run(program, &mut call, handler, [fields.into(), whole(peer)])
        else {
            return 0;
        };
        let copies = given.as_bool().map(i64::from).or(given.as_int()).ok();
        copies.and_then(|it| u32::try_from(it).ok()).unwrap_or_else(|| {
            let text =
                format!("on_share gave {}; give a whole number of copies", brief(&given, 60));
            node.console().abort(program.error(handler.fault(text), node.id(), node.now()));
            0
        })
    }

    fn on_served(&mut self, node: &mut Node<Scripted>, request: Request, copy: Cargo) {
        self.books.unanswered.take(node, request);
        copy.offer(node, Some(request));
    }
}
