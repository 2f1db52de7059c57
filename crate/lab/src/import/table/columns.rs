//! Which column plays which role.

use std::collections::BTreeMap;

use super::Header;
use super::names::{rank, simplified};
use crate::import::error::{Result, excerpt, quoted, refuse};
use crate::import::{Columns, Kind, Options, Role};

/// The roles of a kind of table, and whether each is required.
fn roles(kind: Kind) -> [(Role, bool); 4] {
    match kind {
        Kind::Movement => {
            [(Role::Time, true), (Role::Node, true), (Role::X, true), (Role::Y, true)]
        }
        Kind::Requests => {
            [(Role::Time, true), (Role::Item, true), (Role::Client, false), (Role::Size, false)]
        }
    }
}

const DEGREES: [&str; 5] = ["lat", "latitude", "lon", "lng", "longitude"];

impl Columns {
    /// The table with no roles given out yet.
    pub(super) fn new(header: &Header, rows: Vec<Vec<String>>, options: &Options) -> Self {
        let name = |(index, heading): (usize, &String)| match heading.as_str() {
            "" => format!("column {}", index + 1),
            heading => excerpt(heading),
        };
        let names = header.headings.iter().enumerate().map(name).collect();
        let chosen = |role| options.columns.iter().any(|it| it.0 == role);
        let named = |role| header.headings.iter().any(|heading| rank(role, heading).is_some());
        let located = named(Role::X) || named(Role::Y) || header.find(&DEGREES).is_some();
        let moves = chosen(Role::X) || chosen(Role::Y) || (located && !chosen(Role::Item));
        let kind = options.kind.unwrap_or(if moves { Kind::Movement } else { Kind::Requests });
        Self { kind, names, rows, roles: Vec::new() }
    }

    /// Gives out the roles: first as the user chose, then by name.
    pub(super) fn assign(&mut self, header: &Header, options: &Options) -> Result<()> {
        let (chosen, open): (Vec<_>, Vec<_>) = roles(self.kind)
            .into_iter()
            .partition(|(role, _)| options.columns.iter().any(|it| it.0 == *role));
        for (role, _) in chosen {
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
        for (role, _) in open {
            let column = self.named(role, header)?;
            self.roles.extend(column.map(|column| (role, column)));
        }
        self.check_complete(header)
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
        refuse!(
            "there is no column {wanted} for {role}; use 1 to {count} or one of: {}",
            self.listed()
        )
    }

    fn named(&self, role: Role, header: &Header) -> Result<Option<usize>> {
        let free = header
            .headings
            .iter()
            .enumerate()
            .filter(|(at, _)| self.roles.iter().all(|it| it.1 != *at));
        let mut ranked: Vec<_> =
            free.filter_map(|(at, heading)| Some((rank(role, heading)?, at))).collect();
        ranked.sort_unstable();
        if let [(best, first), (next, second), ..] = ranked[..]
            && best == next
        {
            let (role, first, second) = (role.name(), first + 1, second + 1);
            refuse!("columns {first} and {second} could both be {role}; choose one");
        }
        Ok(ranked.first().map(|&(_, at)| at))
    }

    fn check_complete(&self, header: &Header) -> Result<()> {
        let missing = roles(self.kind).into_iter().filter(|it| it.1 && self.get(it.0).is_none());
        let missing: Vec<_> = missing.map(|(role, _)| role.name()).collect();
        if missing.contains(&"x") && header.find(&DEGREES).is_some() {
            refuse!("positions are in degrees; project them to metres, in columns named x and y");
        }
        if missing.is_empty() {
            return Ok(());
        }
        let found = match header.line {
            Some(_) => {
                format!("no column is named for {} among: {}", missing.join(" or "), self.listed())
            }
            None => "the table has no header to say what its columns hold".into(),
        };
        refuse!("{found}; choose the columns")
    }

    fn listed(&self) -> String {
        let more = if self.names.len() > 20 { ", …" } else { "" };
        self.names[..self.names.len().min(20)].join(", ") + more
    }

    pub(super) fn get(&self, role: Role) -> Option<usize> {
        self.roles.iter().find(|it| it.0 == role).map(|it| it.1)
    }

    pub(in crate::import) fn names_by_role(&self) -> BTreeMap<Role, String> {
        self.roles.iter().map(|&(role, column)| (role, self.names[column].clone())).collect()
    }
}
