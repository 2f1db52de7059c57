//! A protocol of your own, beside a built-in one on both channels.
//!
//! ```text
//! requester --> relay --> holder ... source     The first holder on the way answers,
//! requester <-- relay <-- holder                and each relay may keep a copy.
//! ```

use hopcache_engine::prelude::*;
use hopcache_lab::sweep::Comparison;
use hopcache_sim::{Error, Scenario};

settings! {
    struct Relays {
        "Scheme" {
            chance: f64 = "relay.chance", "0.3", "", number(0.0, 1.0);
                "Chance of a copy", "How likely a relay is to keep an item that it carries.";
        }
    }
}

static EN_ROUTE: ProtocolKind = ProtocolKind::new(
    Choice::new("en-route", "En route", "The first holder on the way to a source answers."),
    |values| {
        let Relays { chance } = Relays::read(values);
        Protocols::new(move || EnRoute { chance })
    },
)
.reading(&[Relays::SETTINGS]);

#[derive(Clone)]
struct EnRoute {
    chance: f64,
}

impl Protocol for EnRoute {
    type Message = Fetch;
    type Timer = ();

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        node.send(Destination::Source, Fetch::Request(request));
    }

    fn on_message(&mut self, node: &mut Node<Self>, message: &Fetch, arrival: Arrival) -> Relay {
        match *message {
            Fetch::Request(request) if node.has(request.item) => {
                node.serve(request, arrival);
                node.send_back(Fetch::Data(request));
                return Relay::Stop;
            }
            Fetch::Request(_) => {}
            Fetch::Data(request) => {
                if arrival.at_destination {
                    node.deliver(request, arrival);
                }
                if arrival.at_destination || node.random().unit() < self.chance {
                    node.offer(request, arrival.hops);
                }
            }
        }
        Relay::Forward
    }
}

fn main() -> Result<(), Error> {
    let world = Scenario::preset("chan")?.with("duration", 2000)?.with("cache.size", 30)?;
    let scenario = world.with("policy", "lru")?.with_protocol(&EN_ROUTE)?;
    let axes = [("channel", "ideal,wifi"), ("protocol", "direct,en-route")];
    let results = Comparison::run(&scenario, &axes, "1..5")?;
    println!("{}", results.table(&["throughput_pct", "hit_ratio", "hops", "energy_uj"])?);

    for channel in ["ideal", "wifi"] {
        let saved = results.difference(&[channel, "direct"], &[channel, "en-route"], "hops")?;
        println!("{channel}: answering en route saves {saved} hops");
        assert!(saved.interval().is_some_and(|(least, _)| least > 0.0));
    }
    Ok(())
}
