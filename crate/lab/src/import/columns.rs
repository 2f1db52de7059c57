//! A table's columns, and the roles that they can play.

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
}

impl Role {
    pub(super) const ALL: [Self; 7] =
        [Self::Time, Self::Node, Self::X, Self::Y, Self::Client, Self::Item, Self::Size];

    pub(super) fn name(self) -> &'static str {
        ["time", "node", "x", "y", "client", "item", "size"][self as usize]
    }
}
