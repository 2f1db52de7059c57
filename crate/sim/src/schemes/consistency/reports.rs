//! Timestamp invalidation reports (Barbara and Imielinski, "Sleepers and Workaholics: Caching
//! Strategies in Mobile Environments"), with the updated reports of Cao, "A Scalable Low-Latency
//! Cache Invalidation Strategy for Mobile Environments". Their one broadcast is a flood here.

use std::sync::Arc;

use hopcache_engine::Error;
use hopcache_engine::prelude::*;

use super::validate::Check;

pub(crate) static REPORTS: ConsistencyKind = ConsistencyKind::new(
    Choice::new("reports", "Invalidation reports", "Sources flood a list of changed items now and then. A copy is used only after the next list."),
    |values| {
        let schedule = Schedule::read(values);
        Consistencies::new(move || Reports { schedule, latest: 0, latest_full: 0, asking: Vec::new() })
    },
)
.reading(&[Schedule::SETTINGS])
.confirming()
.flooding("consistency.period", |values| Schedule::read(values).gap());

settings! {
    /// When reports come, and how far back they reach.
    #[derive(Copy)]
    struct Schedule {
        "Updates" {
            period: f64 = "consistency.period", "20", "s", number(0.01, 1e9);
                "Report period", "The time between two full reports. A request that has a copy waits for the next, so the request timeout should be longer.";
            window: u32 = "consistency.window", "10", "periods", integer(1, 1_000_000);
                "Report window", "How far back a report lists changes. A node that hears none for longer than this drops its whole cache.";
            updated: u32 = "consistency.uir", "0", "reports", integer(0, 1000);
                "Short reports (UIR)", "How many short reports come between two full ones. They list only what changed since the last full one, and cut the wait. Cao uses 4.";
        }
    }
}

impl Schedule {
    /// Reports of both kinds in a period.
    fn parts(self) -> u64 {
        u64::from(self.updated) + 1
    }

    fn gap(self) -> f64 {
        self.period / self.parts() as f64
    }

    /// Of the report with this number, counting both kinds from 1.
    fn time(self, number: u64) -> f64 {
        (number / self.parts()) as f64 * self.period + (number % self.parts()) as f64 * self.gap()
    }

    /// The number of the full report since which this one lists the changes. 0 is the start.
    fn reaches_back_to(self, number: u64) -> u64 {
        match number % self.parts() {
            0 => number.saturating_sub(u64::from(self.window) * self.parts()),
            part => number - part,
        }
    }
}

/// Why most requests that find a copy will not be answered in time, if they will not.
pub(crate) fn warning(values: &Values) -> Option<Error> {
    let (gap, timeout) = (Schedule::read(values).gap(), values.get::<f64>("timeout"));
    let fate = match values.is("consistency.unconfirmed", "fail") {
        true => "fail",
        false => "are served unconfirmed",
    };
    let doubt = format!(
        "reports come every {gap} s, but a request waits only {timeout} s (timeout), so about {:.0}% \
         of those that find a copy {fate}; raise timeout, or shorten the period",
        100.0 * (1.0 - timeout / gap)
    );
    (gap > timeout).then(|| Error::at("consistency.period", doubt))
}

#[derive(Clone)]
struct Reports {
    schedule: Schedule,
    /// The numbers of the last report heard, and of the last full one.
    latest: u64,
    latest_full: u64,
    /// The waiting requests for which a source has been asked.
    asking: Vec<Request>,
}

#[derive(Clone)]
enum Packet {
    Report(Report),
    Check(Check),
}

#[derive(Clone)]
struct Report {
    number: u64,
    is_full: bool,
    /// By item. A short report carries only the items, and its times are not read.
    changes: Arc<[(ItemId, f64)]>,
}

impl From<Check> for Packet {
    fn from(check: Check) -> Self {
        Self::Check(check)
    }
}

impl Message for Packet {
    fn header(&self) -> Header {
        match self {
            Self::Report(Report { is_full, changes, .. }) => {
                let each = if *is_full { 8 } else { 4 };
                Header::upkeep(MessageKind::Report, Payload::Control(each * changes.len() as u32))
            }
            Self::Check(check) => check.header(),
        }
    }
}

/// What a report says of a copy.
#[derive(PartialEq)]
enum Finding {
    Current,
    Changed,
    /// It is older than the report reaches back, or a short report lists its item.
    Unknown,
}

impl Consistency for Reports {
    type Message = Packet;
    type Timer = u64;

    fn memory(&self) -> f64 {
        // One period more, so that rounding cannot cut the window short.
        f64::from(self.schedule.window + 1) * self.schedule.period
    }

    fn start(&mut self, keeper: &mut Keeper<Self>) {
        if keeper.is_source() {
            keeper.schedule(self.schedule.time(1), 1);
        }
    }

    fn on_copy(&mut self, _: &mut Keeper<Self>, _: Held) {}

    fn on_timer(&mut self, keeper: &mut Keeper<Self>, number: u64) {
        let schedule = self.schedule;
        keeper.schedule(schedule.time(number + 1), number + 1);
        // Another source's flood may have passed through already.
        if number > self.latest {
            self.latest = number;
            let changes = keeper.changes_since(schedule.time(schedule.reaches_back_to(number)));
            let is_full = number.is_multiple_of(schedule.parts());
            keeper.flood(
                u32::MAX,
                Packet::Report(Report { number, is_full, changes: changes.into() }),
            );
        }
    }

    fn on_message(
        &mut self,
        keeper: &mut Keeper<Self>,
        packet: &Packet,
        arrival: Arrival,
    ) -> Relay {
        match packet {
            Packet::Check(check) => check.answer(keeper, arrival),
            Packet::Report(report) if report.number <= self.latest => return Relay::Stop,
            Packet::Report(report) => {
                self.latest = report.number;
                self.hear(keeper, report);
            }
        }
        Relay::Forward
    }
}

impl Reports {
    fn hear(&mut self, keeper: &mut Keeper<Self>, report: &Report) {
        let missed_some = self.latest_full < self.schedule.reaches_back_to(report.number);
        if missed_some && !report.is_full {
            return;
        }
        let (time, waiting) = (self.schedule.time(report.number), keeper.waiting());
        if report.is_full {
            self.latest_full = report.number;
            for (item, as_of) in keeper.cached() {
                // A copy that a request waits for keeps its place for the new version.
                let is_awaited = waiting.iter().any(|copy| copy.request.item == item);
                match self.judge(report, item, as_of) {
                    Finding::Current if !missed_some => keeper.renew(item, time),
                    _ if is_awaited => {}
                    Finding::Changed => keeper.invalidate(item),
                    _ => keeper.distrust(item),
                }
            }
        }
        self.asking.retain(|request| waiting.iter().any(|copy| copy.request == *request));
        // A report that was sent before a request says nothing of the time between.
        for copy in waiting.into_iter().filter(|copy| copy.asked <= time) {
            let is_dropped = missed_some && copy.provider == keeper.id();
            if !is_dropped && self.judge(report, copy.request.item, copy.as_of) == Finding::Current
            {
                keeper.confirm(copy.request);
            } else if !self.asking.contains(&copy.request) {
                self.asking.push(copy.request);
                keeper.send(Destination::Source, Check::Question(copy).into());
            }
        }
    }

    fn judge(&self, report: &Report, item: ItemId, as_of: f64) -> Finding {
        let listed = report.changes.binary_search_by_key(&item, |(item, _)| *item);
        match listed.map(|place| report.changes[place].1) {
            Ok(_) if !report.is_full => Finding::Unknown,
            Ok(changed) if changed > as_of => Finding::Changed,
            _ if as_of < self.schedule.time(self.schedule.reaches_back_to(report.number)) => {
                Finding::Unknown
            }
            _ => Finding::Current,
        }
    }
}
