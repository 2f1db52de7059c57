//! Which column plays a role that the user left open, by its heading and its values.

use std::net::IpAddr;

use super::Header;
use super::names::{BY_WORD, rank};
use super::operations::{Operation, goes_up, legend, status};
use super::sample::{number, spread};
use super::times::is_day;
use crate::import::error::{Result, quoted, refuse};
use crate::import::summary::Notes;
use crate::import::units::{has_word, simplified};
use crate::import::{Columns, Options, Role, Rows};

/// What the rows are, if the user, the headings or the values show it.
pub(super) fn rows(header: &Header, options: &Options) -> Option<Rows> {
    let sure = header.pattern.as_ref().filter(|it| it.doubt.is_none() || it.rows == Rows::Fixes);
    if let Some(rows) = options.chosen_rows().or(sure.map(|it| it.rows)) {
        return Some(rows);
    }
    let naming = |rows, role| {
        let named = move |it: &(usize, &String)| rank(rows, role, it.1).is_some();
        header.headings.iter().enumerate().filter(named)
    };
    let is_marked =
        |rows: Rows| rows.marks().iter().any(|&role| naming(rows, role).next().is_some());
    let items = || naming(Rows::Requests, Role::Item).filter(|it| simplified(it.1) != "id");
    // A server's log may also say where its clients are.
    let has_urls = items().any(|(at, _)| header.sample.most(at, |cell| cell.contains('/')));
    let found = [
        (Rows::Requests, has_urls && header.dialect.is_log()),
        (Rows::Positions, is_marked(Rows::Positions)),
        (Rows::Requests, has_urls),
        (Rows::Fixes, is_marked(Rows::Fixes)),
        (Rows::Requests, items().next().is_some()),
        (Rows::Contacts, is_marked(Rows::Contacts)),
    ];
    let mut shown = found.into_iter().filter(|it| it.1).map(|it| it.0);
    shown.clone().find(|rows| options.allows(rows.kind())).or(shown.next())
}

pub(super) struct Guesser<'a> {
    pub header: &'a Header,
    /// With the roles that are given out so far.
    pub columns: &'a Columns,
    /// Whether there are other files, so that this may be one node's.
    pub several: bool,
}

impl Guesser<'_> {
    pub fn column(&self, role: Role, notes: &mut Notes) -> Result<Option<usize>> {
        let Header { headings, sample, .. } = self.header;
        let is_optional = matches!(role, Role::Client | Role::Size | Role::End | Role::Duration);
        let ranked =
            self.free().filter_map(|at| Some((rank(self.columns.holds, role, &headings[at])?, at)));
        let mut ranked: Vec<_> = ranked.collect();
        // Logs have fields that are never filled.
        let is_void = |at: usize| sample.filled(at).next().is_none();
        if (is_optional && self.header.dialect.is_log()) || !ranked.iter().all(|it| is_void(it.1)) {
            ranked.retain(|it| !is_void(it.1));
        }
        if role == Role::Size {
            ranked
                .retain(|&(rank, at)| rank < BY_WORD || sample.most(at, |it| number(it).is_some()));
        }
        if role == Role::Operation {
            ranked.retain(|&(rank, at)| rank < BY_WORD || sample.numbers(at).is_none());
        }
        ranked.sort_unstable();
        let named: Vec<_> = ranked.iter().map(|it| it.1).collect();
        let best = match role {
            Role::Time => self.time(&named, notes)?,
            Role::Node if self.columns.holds != Rows::Contacts => self.node(&named),
            Role::Item => self.item(&named)?,
            Role::Operation => return Ok(self.operation(&named, notes)),
            Role::Status => return Ok(named.into_iter().find(|&at| self.is_status(at))),
            Role::Host => return Ok(named.into_iter().find(|&at| self.is_host(at))),
            Role::Count => return Ok(named.into_iter().find(|&at| self.is_count(at))),
            _ => named.first().copied(),
        };
        let mut equals = ranked.iter().skip_while(|it| Some(it.1) != best);
        if let (Some((rank, first)), Some((next, second))) = (equals.next(), equals.next())
            && rank == next
        {
            let (role, first, second) = (role.name(), first + 1, second + 1);
            refuse!("columns {first} and {second} could both be {role}; choose one");
        }
        Ok(best)
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        self.columns.unused()
    }

    fn name(&self, column: usize) -> String {
        quoted(&self.columns.names[column])
    }

    /// A column called `time` may be how long a request took.
    fn time(&self, named: &[usize], notes: &mut Notes) -> Result<Option<usize>> {
        let Header { headings, sample, .. } = self.header;
        // Large numbers are Unix times only if their heading hints at it.
        let is_dated = |&at: &usize| {
            let heading = simplified(&headings[at]);
            let hints = ["time", "date", "stamp"].iter().any(|word| heading.contains(word));
            sample.is_stamped(at) && (hints || sample.numbers(at).is_none())
        };
        let dated: Vec<_> = self.free().filter(is_dated).take(2).collect();
        let only_dated = dated.first().copied().filter(|_| dated.len() == 1);
        let Some((&first, others)) = named.split_first() else { return Ok(only_dated) };
        let is_ordered = sample.is_ordered(first) && !sample.most(first, is_day);
        let stamped = others.iter().copied().find(|&at| sample.is_stamped(at));
        let runs = |&at: &usize| sample.is_ordered(at) && sample.values(at).len() > 1;
        let weaker =
            only_dated.or(others.iter().copied().find(|it| runs(it) && !sample.most(*it, is_day)));
        let rival = stamped.or(weaker.filter(|_| !is_ordered));
        let Some(rival) = rival.filter(|_| !sample.is_stamped(first)) else {
            return Ok(Some(first));
        };
        let span = |at| {
            let [least, _, most] = spread(sample.seconds(at));
            most - least
        };
        let (name, other) = (self.name(first), self.name(rival));
        if is_ordered && (span(first) - span(rival)).abs() <= 0.05 * span(rival) {
            return Ok(Some(first));
        } else if is_ordered {
            refuse!("{name} and {other} could both be the time, and they disagree; choose one");
        } else if !sample.most(first, is_day) {
            notes.warn(format!(
                "The time was taken from {other}, since {name} does not run as a clock does."
            ));
        }
        Ok(Some(rival))
    }

    /// A column called `id` may number the rows.
    fn node(&self, named: &[usize]) -> Option<usize> {
        let (sample, (&first, others)) = (&self.header.sample, named.split_first()?);
        let Some(time) = self.columns.get(Role::Time).filter(|_| !sample.repeats(first)) else {
            return Some(first);
        };
        let is_counter =
            sample.counts_up(first) && simplified(&self.header.headings[first]) == "id";
        let is_node = |&at: &usize| {
            (is_counter || sample.repeats(at)) && sample.pairs([time, at]) * 10 >= sample.len() * 9
        };
        let is_one_node = self.several && is_counter && !sample.repeats(time);
        others.iter().copied().find(is_node).or((!is_one_node).then_some(first))
    }

    fn item(&self, named: &[usize]) -> Result<Option<usize>> {
        let Header { headings, sample, .. } = self.header;
        if let [only] = *named
            && simplified(&headings[only]) == "id"
            && sample.counts_up(only)
            && self
                .free()
                .any(|at| at != only && rank(Rows::Requests, Role::Size, &headings[at]).is_none())
        {
            refuse!(
                "{} may number the rows as well as the items; choose the column for item",
                self.name(only)
            );
        }
        Ok(named.first().copied())
    }

    /// Unlike `status`, the other names may well head a duration.
    fn is_status(&self, at: usize) -> bool {
        let Header { headings, sample, .. } = self.header;
        let is_usual = |cell: &str| status(cell).is_some_and(|code| (100..600).contains(&code));
        let is_named = matches!(simplified(&headings[at]).as_str(), "status" | "statuscode");
        let is_void = sample.filled(at).next().is_none();
        sample.most(at, is_usual)
            || ((is_named || has_word(&headings[at], "status") && self.header.dialect.is_log())
                && (is_void || sample.filled(at).any(is_usual)))
    }

    /// Older logs call their clients hosts, and may have a `user` beside them.
    fn is_host(&self, at: usize) -> bool {
        let (Header { headings, sample, .. }, columns) = (self.header, self.columns);
        let is_path = |cell: &str| cell.starts_with('/') || cell.contains(" /");
        let are_addresses = |at| sample.most(at, |cell| cell.parse::<IpAddr>().is_ok());
        let is_user = |at: usize| has_word(&headings[at], "user uid") && !are_addresses(at);
        let may_be_clients = simplified(&headings[at]) == "host"
            && (are_addresses(at) || columns.get(Role::Client).is_none_or(is_user));
        let has_paths = columns.get(Role::Item).is_some_and(|item| sample.most(item, is_path));
        (has_paths || simplified(&headings[at]) == "bucket") && !may_be_clients
    }

    fn is_count(&self, at: usize) -> bool {
        let sample = &self.header.sample;
        sample.most(at, |cell| number(cell).is_some_and(|it| it >= 0.0 && it.fract() == 0.0))
            && !sample.counts_up(at)
    }

    /// Whatever its heading, a column of words such as `get` and `set` tells reads from writes.
    fn operation(&self, named: &[usize], notes: &mut Notes) -> Option<usize> {
        let Header { headings, sample, .. } = self.header;
        if self.columns.holds == Rows::Contacts {
            return self.free().find(|&at| sample.most(at, |cell| goes_up(cell).is_some()));
        }
        let is_word = |cell: &str| Operation::named(cell).is_some();
        // A `type` may be a post or a video.
        let says_so =
            |at: &&usize| !matches!(simplified(&headings[**at]).as_str(), "type" | "kind");
        let by_name = named.iter().copied().find(|&at| {
            !legend(&headings[at]).is_empty()
                || (says_so(&&at) && sample.filled(at).any(|it| Operation::within(it).is_some()))
        });
        let found = by_name.or_else(|| self.free().find(|&at| sample.most(at, is_word)));
        if let (None, Some(&at)) = (found, named.iter().find(says_so)) {
            let is_scsi = sample.most(at, |code| Operation::of_scsi(code).is_some());
            let remedy = if is_scsi {
                " To read them as SCSI commands, choose it as the operation."
            } else {
                ""
            };
            notes.warn(format!(
                "The values of {} are not known as reads or writes, so every row counts as a \
                 request, writes too.{remedy}",
                self.name(at)
            ));
        }
        found
    }
}
