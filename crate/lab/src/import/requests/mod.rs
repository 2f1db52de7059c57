//! What the request formats share: the time window, ordering, sizes and forgetting names.

pub(super) mod access_log;
pub(super) mod cacheable;
mod clients;
pub(super) mod hosts;
mod items;
pub(super) mod oracle;
pub(super) mod world_cup;

use std::collections::HashMap;
use std::sync::Arc;

use hopcache_sim::recording::{LoggedRequest, LoggedWrite, RequestTrace};

use self::items::{Sizes, rank_items, settle_sizes};
use super::error::{Result, refuse};
use super::limits::{CLIENTS, ITEMS, Limit, MAGNITUDE, REQUESTS, WRITES};
use super::reading::Reading;
use super::summary::Notes;
use super::trace::Extras;
use super::wording::seconds;
use super::{Choice, Content, Moment, Options, Trace, strays, time};

const OUTSIDE: &str = "outside the time window";

/// A cacheable request as its file gives it.
pub(super) struct Request<'a> {
    pub time: f64,
    pub client: Option<&'a [u8]>,
    pub item: &'a [u8],
    /// 0 if unknown.
    pub size: u64,
}

/// Numbers names in order of first appearance.
#[derive(Default)]
struct Names(HashMap<Box<[u8]>, u32>);

impl Names {
    fn number(&mut self, name: &[u8], limit: &Limit) -> Result<u32> {
        if let Some(&number) = self.0.get(name) {
            return Ok(number);
        }
        let number = self.0.len();
        limit.allow(number + 1)?;
        self.0.insert(name.into(), number as u32);
        Ok(number as u32)
    }
}

/// Gathers requests in any order.
pub(super) struct Log<'a> {
    options: &'a Options,
    requests: Vec<LoggedRequest>,
    writes: Vec<LoggedWrite>,
    clients: Names,
    items: Names,
    sizes: Vec<Sizes>,
    /// The span of all requests, inside the window or not.
    first: f64,
    last: f64,
    outside: u64,
}

impl<'a> Log<'a> {
    pub fn new(options: &'a Options) -> Self {
        let (requests, writes, clients, items, sizes) = Default::default();
        let (first, last) = (f64::INFINITY, f64::NEG_INFINITY);
        Self { options, requests, writes, clients, items, sizes, first, last, outside: 0 }
    }

    pub fn is_begun(&self) -> bool {
        self.first <= self.last
    }

    pub fn add(&mut self, request: Request) -> Result<()> {
        self.add_often(request, 1)
    }

    pub fn add_often(&mut self, request: Request, count: usize) -> Result<()> {
        let Request { time, client, item, size } = request;
        if count == 0 {
            return Ok(());
        }
        (self.first, self.last) = (self.first.min(time), self.last.max(time));
        if self.is_outside(time) {
            self.outside += count as u64;
            return Ok(());
        }
        REQUESTS.allow(self.requests.len() + count)?;
        let client = client.map_or(Ok(0), |name| self.clients.number(name, &CLIENTS))?;
        let item = self.items.number(item, &ITEMS)?;
        self.sizes.resize(self.items.0.len(), Sizes { least: u32::MAX, most: 0 });
        if size > 0 {
            let (seen, size) =
                (&mut self.sizes[item as usize], size.try_into().unwrap_or(u32::MAX));
            *seen = Sizes { least: seen.least.min(size), most: seen.most.max(size) };
        }
        self.requests.extend(std::iter::repeat_n(LoggedRequest { time, client, item }, count));
        Ok(())
    }

    /// Keeps a write, until it is known whether its item is ever read.
    pub fn add_write(&mut self, time: f64, item: &[u8]) -> Result<()> {
        if !self.is_outside(time) {
            WRITES.allow(self.writes.len() + 1)?;
            self.writes.push(LoggedWrite { time, item: self.items.number(item, &ITEMS)? });
        }
        Ok(())
    }

    /// An earlier request may still turn up and move a window in seconds back, never forward.
    fn is_outside(&self, time: f64) -> bool {
        let early = matches!(self.options.from, Some(Moment::Date(from)) if time < from);
        early || time >= self.window().end
    }

    fn window(&self) -> std::ops::Range<f64> {
        let end = |moment: Option<Moment>, open| moment.map_or(open, |it| it.in_log(self.first));
        end(self.options.from, f64::NEG_INFINITY)..end(self.options.to, f64::INFINITY)
    }

    pub fn finish(mut self, notes: &mut Notes) -> Result<Reading> {
        notes.heed(Choice::Window);
        self.apply_window(notes)?;
        let window_end = self.window().end;
        let Self { mut requests, mut writes, clients, items, sizes, .. } = self;
        drop(items);
        let late = requests.windows(2).filter(|pair| pair[1].time < pair[0].time).count();
        notes.warn_of(
            late,
            "request",
            "came earlier than the line before; the log was sorted by time.",
        );
        if late > 0 {
            requests.sort_by(|a, b| a.time.total_cmp(&b.time));
        }
        strays::drop_from(&mut requests, |it| it.time, notes);
        let start = requests[0].time;
        requests.iter_mut().for_each(|request| request.time = time::elapsed(start, request.time));
        let duration = requests[requests.len() - 1].time;
        if duration >= MAGNITUDE {
            refuse!("the requests span more than {MAGNITUDE:e} s; check the times and their unit");
        }
        if start < time::EARLIEST_DATE && duration > time::YEAR {
            notes.warn("The requests span over a year; set the time unit if it is not seconds.");
        }
        let (clients, names) = clients::number(&mut requests, clients, notes);
        writes.retain(|it| (start..window_end.min(start + MAGNITUDE)).contains(&it.time));
        writes.iter_mut().for_each(|write| write.time = time::elapsed(start, write.time));
        writes.sort_by(|a, b| a.time.total_cmp(&b.time));
        let sizes = settle_sizes(&rank_items(&mut requests, &mut writes, &sizes), notes);
        if sizes.len() == requests.len() && sizes.len() >= 10 {
            notes
                .warn("No item is asked for twice, so no cache can help; check the item's column.");
        }
        let bytes = sizes.iter().map(|&size| u64::from(size)).sum();
        let content = Content::Requests {
            requests: requests.len(),
            writes: writes.len(),
            clients,
            items: sizes.len(),
            bytes,
            start,
        };
        requests.shrink_to_fit();
        let trace = Trace::Requests(Arc::new(RequestTrace { sizes, requests }));
        let extras = Extras { writes: writes.into(), clients: names.into(), projection: None };
        Ok(Reading { trace, extras, content, duration })
    }

    fn apply_window(&mut self, notes: &mut Notes) -> Result<()> {
        if !self.is_begun() {
            let reasons = notes.skipped.iter().map(|it| format!(" ({}: {})", it.reason, it.count));
            let reasons: String = reasons.collect();
            refuse!(
                "the file has no cacheable requests{reasons}; use a log of GETs for static documents"
            );
        }
        let (window, before) = (self.window(), self.requests.len());
        self.requests.retain(|request| window.contains(&request.time));
        notes.skip(OUTSIDE, self.outside + (before - self.requests.len()) as u64);
        if self.requests.is_empty() {
            let span = seconds(self.last - self.first);
            let start =
                time::as_date(self.first).map(|it| format!(" from {it}")).unwrap_or_default();
            refuse!(
                "no request is inside the time window; choose one within the log's {span}{start}"
            );
        }
        Ok(())
    }
}
