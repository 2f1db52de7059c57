//! What holds under every protocol.

use std::cell::Cell;

use hopcache_sim::trace::{CopyNews, TraceEvent};
use hopcache_sim::{Metrics, Simulation};

use crate::properties::{runner, worlds};
use crate::{run, scenario};

/// Gives `check` the settings of some worlds under each protocol, with updates every 10 s.
fn in_changing_worlds(check: impl Fn(&str)) {
    for (protocol, seed) in crate::instant_protocols().zip(0..) {
        let scheme = format!("protocol={}&updates.interval=10&items.count=8", protocol.name);
        let check = |world| {
            check(&format!("{world}&{scheme}"));
            Ok(())
        };
        runner(25, seed).run(&worlds(), check).unwrap();
    }
}

#[test]
fn on_the_ideal_channel_no_confirmed_copy_is_stale() {
    let (trusted, confirmed) = (Cell::new(0), Cell::new(0));
    in_changing_worlds(|world| {
        let under = |scheme| {
            let strict = "consistency.unconfirmed=fail&timeout=7";
            run(&scenario("lim", &format!("{world}&{strict}&consistency={scheme}")))
        };
        trusted.set(trusted.get() + under("none").stale_hits);
        for metrics in ["validate", "reports"].map(under) {
            assert_eq!(metrics.stale_hits, 0);
            confirmed.set(confirmed.get() + metrics.served - metrics.source_hits);
        }
    });
    assert!(trusted.get() > 1000 && confirmed.get() > 1000, "{trusted:?} {confirmed:?}");
}

#[test]
fn no_copy_is_stale_for_longer_than_its_time_to_live() {
    let longest = Cell::new(0.0_f64);
    in_changing_worlds(|world| {
        let mut run =
            Simulation::new(&scenario("lim", &format!("{world}&consistency=ttl"))).unwrap();
        run.set_tracing(true);
        run.run();
        for event in run.take_trace() {
            if let TraceEvent::Copy { news: CopyNews::Stale, age, .. } = event {
                longest.set(longest.get().max(age));
            }
        }
    });
    assert!((11.0..12.0).contains(&longest.get()), "{longest:?}");
}

#[test]
fn updates_alone_change_nothing_but_the_staleness() {
    in_changing_worlds(|world| {
        for channel in ["ideal", "wifi&duration=30"] {
            let world = format!("{world}&consistency=none&channel={channel}");
            let [changing, still]: [Metrics; 2] = ["10", "inf"].map(|interval| {
                run(&scenario("lim", &format!("{world}&updates.interval={interval}")))
            });
            let mut expected = still.clone();
            (expected.stale_hits, expected.stale_share, expected.stale_age_s) =
                (changing.stale_hits, changing.stale_share, changing.stale_age_s);
            assert_eq!((changing, still.stale_hits), (expected, 0));
        }
    });
}
