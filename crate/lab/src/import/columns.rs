//! A table's columns, and the roles that they can play.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Kind;

/// A table's columns and first rows, from which the user can choose.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Columns {
    /// What the table was taken to hold.
    #[cfg_attr(feature = "typescript", tsify(type = "TraceKind"))]
    pub kind: Kind,
    /// What each row was taken to be.
    pub holds: Rows,
    /// The headings, or `column 1` and so on.
    pub names: Vec<String>,
    /// The first rows, with long cells cut short.
    pub rows: Vec<Vec<String>>,
    /// The index of the column that was found for each role.
    pub roles: Vec<(Role, usize)>,
}

/// What a table's column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// When a node is somewhere, or a request is made.
    Time,
    /// The node that moves.
    Node,
    /// Metres to the right.
    X,
    /// Metres up.
    Y,
    /// Who asks.
    Client,
    /// What is asked for.
    Item,
    /// The item's bytes.
    Size,
    /// Degrees north.
    Lat,
    /// Degrees east.
    Lon,
    /// The other node of a contact.
    Peer,
    /// When a contact ends.
    End,
    /// How long a contact lasts.
    Duration,
    /// Whether a request reads or writes, or a link goes up or down.
    Operation,
    /// The HTTP status that a request got.
    Status,
    /// The site that an item is on.
    Host,
    /// How many requests a row stands for.
    Count,
}

impl Role {
    pub(super) const ALL: [Self; 16] = {
        use Role::*;
        [
            Time, Node, X, Y, Client, Item, Size, Lat, Lon, Peer, End, Duration, Operation, Status,
            Host, Count,
        ]
    };

    pub(super) fn name(self) -> &'static str {
        const NAMES: &str = "time node x y client item size lat lon peer end duration operation \
                             status host count";
        NAMES.split(' ').nth(self as usize).unwrap_or_default()
    }
}

/// What the rows of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Rows {
    /// Places by x and y.
    Positions,
    /// Places by latitude and longitude.
    Fixes,
    /// Meetings of two nodes.
    Contacts,
    /// Reads and writes of items.
    Requests,
}

impl Rows {
    pub(super) const ALL: [Self; 4] =
        [Self::Contacts, Self::Positions, Self::Fixes, Self::Requests];

    pub(super) fn kind(self) -> Kind {
        if self == Self::Requests { Kind::Requests } else { Kind::Movement }
    }

    /// In the order in which columns are given out.
    pub(super) fn roles(self) -> &'static [Role] {
        use Role::*;
        match self {
            Self::Positions => &[Time, X, Y, Node],
            Self::Fixes => &[Time, Lat, Lon, Node],
            Self::Contacts => &[Time, Peer, Node, End, Duration, Operation],
            Self::Requests => &[Time, Item, Client, Size, Operation, Status, Host, Count],
        }
    }

    /// The roles that no other rows have, and without which these are none.
    pub(super) fn marks(self) -> &'static [Role] {
        match self {
            Self::Positions => &[Role::X, Role::Y],
            Self::Fixes => &[Role::Lat, Role::Lon],
            Self::Contacts => &[Role::Peer],
            Self::Requests => &[Role::Item],
        }
    }
}

impl Columns {
    pub(super) fn get(&self, role: Role) -> Option<usize> {
        self.roles.iter().find(|it| it.0 == role).map(|it| it.1)
    }

    pub(super) fn names_by_role(&self) -> BTreeMap<Role, String> {
        self.roles.iter().map(|&(role, column)| (role, self.names[column].clone())).collect()
    }
}
