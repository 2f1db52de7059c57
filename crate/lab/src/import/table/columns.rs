//! Giving out a table's roles: first as the user chose, then by guessing.

use super::Header;
use super::dialect::Dialect;
use super::guesses::{self, Guesser};
use crate::import::error::{Result, excerpt, quoted, refuse};
use crate::import::gathering::Gathering;
use crate::import::units::simplified;
use crate::import::{Choice, Columns, Kind, Options, Role, Rows};

const PREVIEW_ROWS: usize = 4;

impl Columns {
    /// The table with no roles given out yet.
    pub(super) fn new(header: &Header, options: &Options) -> Self {
        let name = |(index, heading): (usize, &String)| match heading.as_str() {
            "" => format!("column {}", index + 1),
            heading => excerpt(heading),
        };
        let names = header.headings.iter().enumerate().map(name).collect();
        let preview = header.sample.rows.iter().take(PREVIEW_ROWS);
        let rows = preview.map(|row| row.iter().map(|cell| excerpt(cell)).collect()).collect();
        let usual =
            if options.kind == Some(Kind::Movement) { Rows::Positions } else { Rows::Requests };
        let holds = guesses::rows(header, options).unwrap_or(usual);
        Self { kind: holds.kind(), holds, names, rows, roles: Vec::new() }
    }

    pub(super) fn assign(&mut self, header: &Header, gathering: &mut Gathering) -> Result<()> {
        let Gathering { options, ref mut notes, several, .. } = *gathering;
        let (chosen, open): (Vec<_>, Vec<_>) =
            self.holds.roles().iter().copied().partition(|&role| options.chooses(role));
        for role in chosen {
            notes.heed(Choice::Column(role));
            let column = self.chosen(role, header, options)?;
            if let Some((other, _)) = self.roles.iter().find(|it| Some(it.1) == column) {
                refuse!(
                    "{} and {} are the same column; choose one for each",
                    other.name(),
                    role.name()
                );
            }
            self.roles.extend(column.map(|column| (role, column)));
        }
        let pattern = header.pattern.as_ref();
        let is_told = options.choose_a_table();
        for role in open {
            // Whoever chooses the columns has left out a client or a size on purpose.
            let presumed =
                pattern.filter(|_| !is_told || !matches!(role, Role::Client | Role::Size));
            let presumed = presumed.and_then(|it| it.roles.iter().find(|it| it.0 == role));
            let column = match presumed.filter(|it| self.unused().any(|free| free == it.1)) {
                Some(&(_, column)) => Some(column),
                None => Guesser { header, columns: self, several }.column(role, notes)?,
            };
            self.roles.extend(column.map(|column| (role, column)));
        }
        match pattern.filter(|_| !is_told).map(|it| &it.doubt) {
            Some(Some(readings)) => refuse!("with no header, {readings}; choose the columns"),
            Some(None) => {
                notes.warn("The table has no header, so its columns were told from their values.")
            }
            None => {}
        }
        self.check_complete(header, options, several)
    }

    /// Lists the columns that hold something, and have neither a role nor helped one.
    pub(super) fn note_unused(
        &self,
        header: &Header,
        helpers: &[usize],
        gathering: &mut Gathering,
    ) {
        let is_filled = |&at: &usize| header.sample.filled(at).next().is_some();
        let unused = || self.unused().filter(|at| !helpers.contains(at)).filter(is_filled);
        let may_be_size = self.holds == Rows::Requests
            && self.get(Role::Size).is_none()
            && !gathering.options.chooses(Role::Size)
            && unused().any(|at| header.sample.numbers(at).is_some());
        let lead = if may_be_size { "No column was taken for the size. " } else { "" };
        let names = self.listed(unused());
        if !names.is_empty() {
            gathering.notes.warn(format!("{lead}These columns were not used: {names}."));
        }
    }

    /// The columns that have no role.
    pub(super) fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&at| self.roles.iter().all(|it| it.1 != at))
    }

    fn chosen(&self, role: Role, header: &Header, options: &Options) -> Result<Option<usize>> {
        let mut wanted = "";
        for (_, choice) in options.columns.iter().filter(|it| it.0 == role) {
            wanted = choice.trim();
            let headings = || header.headings.iter();
            let column = match wanted.parse::<usize>() {
                _ if wanted.is_empty() => return Ok(None),
                Ok(number) => number.checked_sub(1).filter(|&index| index < self.names.len()),
                Err(_) => headings().position(|it| it == wanted).or_else(|| {
                    headings().position(|it| !it.is_empty() && simplified(it) == simplified(wanted))
                }),
            };
            if column.is_some() {
                return Ok(column);
            }
        }
        let (wanted, role, count) = (quoted(wanted), role.name(), self.names.len());
        let all = self.listed(0..count);
        refuse!("there is no column {wanted} for {role}; use 1 to {count} or one of: {all}")
    }

    fn check_complete(&self, header: &Header, options: &Options, several: bool) -> Result<()> {
        let is_needed = |role: Role| match (role, self.holds) {
            (Role::Time, Rows::Requests) => {
                header.dialect != Dialect::List && !options.chooses(role)
            }
            // A file without it is one node's, as receivers write them.
            (Role::Node, Rows::Positions) => {
                !several && !options.chooses(role) && self.unused().next().is_some()
            }
            (Role::Time, _) | (Role::Node, Rows::Contacts) => true,
            _ => self.holds.marks().contains(&role),
        };
        let missing =
            self.holds.roles().iter().filter(|&&it| is_needed(it) && self.get(it).is_none());
        let missing: Vec<_> = missing.map(|role| role.name()).collect();
        if missing.is_empty() {
            return Ok(());
        }
        if header.headings.iter().all(String::is_empty) {
            refuse!("the table has no header to say what its columns hold; choose the columns");
        }
        let untimed = missing == ["time"] && self.holds == Rows::Requests;
        let otherwise =
            if untimed { ", or none for time to space the requests evenly" } else { "" };
        let (missing, all) = (missing.join(" or "), self.listed(0..self.names.len()));
        refuse!("no column is named for {missing} among: {all}; choose the columns{otherwise}")
    }

    fn listed(&self, mut columns: impl Iterator<Item = usize>) -> String {
        let names: Vec<_> = columns.by_ref().take(20).map(|at| self.names[at].as_str()).collect();
        names.join(", ") + if columns.next().is_some() { ", …" } else { "" }
    }
}
