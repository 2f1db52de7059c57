//! The names of a log's clients, by which they are found among the nodes.

use std::collections::BTreeMap;

use crate::NodeId;

/// A digest of a client's name: enough to compare it with a node's, without holding the name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClientName(pub u64);

impl ClientName {
    /// A client that is no node, whatever the nodes are called.
    pub const FORGOTTEN: Self = Self(0);

    /// FNV-1a, without regard to the case of ASCII letters. Saved scenarios hold it.
    pub fn of(name: &[u8]) -> Self {
        let mix = |digest: u64, byte: &u8| {
            (digest ^ u64::from(byte.to_ascii_lowercase())).wrapping_mul(0x100_0000_01b3)
        };
        Self(name.iter().fold(0xcbf2_9ce4_8422_2325, mix))
    }
}

/// For each client, the node whose name it bears. Numbers agree by chance, so they count only if
/// every client is a node.
pub(crate) fn namesakes(
    clients: &[ClientName],
    names: impl Iterator<Item = (NodeId, String)>,
) -> Vec<Option<NodeId>> {
    let mut nodes = BTreeMap::new();
    for (node, name) in names {
        let is_number = name.bytes().all(|it| it.is_ascii_digit());
        nodes.entry(ClientName::of(name.as_bytes())).or_insert((node, is_number));
    }
    let all_are_nodes = clients.iter().all(|client| nodes.contains_key(client));
    let node = |client| nodes.get(client).filter(|it| all_are_nodes || !it.1).map(|it| it.0);
    clients.iter().map(node).collect()
}
