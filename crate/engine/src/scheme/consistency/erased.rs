//! A consistency scheme without its types, so that channels are compiled once for each protocol
//! and not for each pair.

use std::any::Any;

use dyn_clone::DynClone;

use super::keeper::{Desk, Keeper};
use super::{Consistency, Held, Notice, Reminder};
use crate::scheme::{Arrival, Relay};

pub(super) enum Occasion<'a> {
    Start,
    Copy(Held),
    Notice(&'a Notice, Arrival),
    Timer(Reminder),
}

pub(super) trait AnyConsistency: DynClone + Send {
    fn react(&mut self, desk: Desk, occasion: Occasion) -> Relay;
}

dyn_clone::clone_trait_object!(AnyConsistency);

impl<C: Consistency> AnyConsistency for C {
    fn react(&mut self, desk: Desk, occasion: Occasion) -> Relay {
        const OWN: &str = "every node runs the same scheme";
        let keeper = &mut Keeper::new(desk);
        match occasion {
            Occasion::Start => self.start(keeper),
            Occasion::Copy(copy) => self.on_copy(keeper, copy),
            Occasion::Notice(notice, arrival) => {
                return self.on_message(keeper, notice.content.downcast_ref().expect(OWN), arrival);
            }
            Occasion::Timer(timer) => {
                let timer: Box<dyn Any> = timer;
                self.on_timer(keeper, *timer.downcast().expect(OWN))
            }
        }
        Relay::Stop
    }
}

/// Makes each node's own instance of a consistency scheme.
pub struct Consistencies {
    pub(super) make: Box<dyn Fn() -> Box<dyn AnyConsistency>>,
    pub(crate) lifetime: f64,
    pub(crate) memory: f64,
}

impl Consistencies {
    /// `make` is called for each node, the sources included.
    pub fn new<C: Consistency>(make: impl Fn() -> C + 'static) -> Self {
        let (lifetime, memory) = (make().lifetime(), make().memory());
        Self { make: Box::new(move || Box::new(make())), lifetime, memory }
    }

    /// Copies are served however old.
    pub(crate) fn none() -> Self {
        #[derive(Clone)]
        struct Trusting;
        impl Consistency for Trusting {
            type Message = ();
            type Timer = ();
        }
        Self::new(|| Trusting)
    }
}
