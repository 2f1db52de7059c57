//! Validation, as with HTTP's conditional requests: the requester asks a source about every copy.

use hopcache_engine::prelude::*;

pub(crate) static VALIDATE: ConsistencyKind = ConsistencyKind::new(
    Choice::new(
        "validate",
        "Ask the source",
        "Before a copy is used, a source is asked whether the item has changed.",
    ),
    |_| Consistencies::new(|| Validate),
)
.confirming();

#[derive(Clone)]
struct Validate;

/// The exchange about one copy.
#[derive(Clone, Copy)]
pub(super) enum Check {
    Question(Held),
    /// Still so at this time.
    Unchanged(Held, f64),
    /// With the item.
    Changed(Held),
    /// To the node that gave the copy, lest it give it again.
    Outdated(Held),
}

impl Message for Check {
    fn header(&self) -> Header {
        match self {
            Self::Changed(copy) => Header::data(&copy.request),
            Self::Question(copy) | Self::Unchanged(copy, _) | Self::Outdated(copy) => {
                Header::about(&copy.request, MessageKind::Validation)
            }
        }
    }
}

impl Check {
    /// Plays the destination's part, under any scheme whose messages include these.
    pub fn answer<C: Consistency<Message: From<Self>>>(
        self,
        keeper: &mut Keeper<C>,
        arrival: Arrival,
    ) {
        match self {
            _ if !arrival.at_destination => {}
            Self::Question(copy) => {
                let answer = match keeper.has_changed(copy.request.item, copy.as_of) {
                    true => Self::Changed(copy),
                    false => Self::Unchanged(copy, keeper.now()),
                };
                keeper.send(Destination::Node(copy.request.node), answer.into());
            }
            Self::Unchanged(copy, time) => {
                // An older copy than the one asked about may be another version.
                if keeper.as_of(copy.request.item).is_some_and(|own| own >= copy.as_of) {
                    keeper.renew(copy.request.item, time);
                }
                keeper.confirm(copy.request);
            }
            Self::Changed(copy) => keeper.replace(copy.request, arrival),
            Self::Outdated(copy) => {
                if keeper.as_of(copy.request.item).is_some_and(|own| own <= copy.as_of) {
                    keeper.invalidate(copy.request.item);
                }
            }
        }
    }
}

impl Consistency for Validate {
    type Message = Check;
    type Timer = ();

    fn on_copy(&mut self, keeper: &mut Keeper<Self>, copy: Held) {
        keeper.send(Destination::Source, Check::Question(copy));
    }

    fn on_message(&mut self, keeper: &mut Keeper<Self>, check: &Check, arrival: Arrival) -> Relay {
        check.answer(keeper, arrival);
        if let Check::Changed(copy) = *check
            && arrival.at_destination
            && copy.provider != keeper.id()
        {
            keeper.send(Destination::Node(copy.provider), Check::Outdated(copy));
        }
        Relay::Forward
    }
}
