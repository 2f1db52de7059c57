//! The clients of a log: their numbers, and what is kept of their names.

use std::net::IpAddr;

use hopcache_sim::recording::{ClientName, LoggedRequest};

use super::{Names, hosts};
use crate::import::limits::NODES;
use crate::import::summary::Notes;

/// Numbers the clients by their first request. Returns their count if the file names any, and their
/// names if they could be nodes.
pub(super) fn number(
    requests: &mut [LoggedRequest],
    Names(names): Names,
    notes: &mut Notes,
) -> (Option<usize>, Vec<ClientName>) {
    if names.is_empty() {
        notes.warn("The file names no clients, so the nodes take the requests in turn.");
        requests.iter_mut().zip(0..).for_each(|(request, turn)| request.client = turn);
        return (None, Vec::new());
    }
    let (mut numbers, mut count) = (vec![None; names.len()], 0);
    for request in requests {
        request.client = *numbers[request.client as usize].get_or_insert_with(|| {
            count += 1;
            count - 1
        });
    }
    let (count, mut kept) = (count as usize, Vec::new());
    for (name, first) in names.iter().filter(|it| count <= NODES.most && !is_personal(it.0)) {
        if let Some(number) = numbers[*first as usize] {
            kept.resize(count, ClientName::FORGOTTEN);
            kept[number as usize] = ClientName::of(name);
        }
    }
    (Some(count), kept)
}

/// A digest of a public address could be undone by trying them all. A testbed's are private.
fn is_personal(name: &[u8]) -> bool {
    // A binary log's clients have no names.
    let Some(name) = str::from_utf8(name).ok().filter(|it| !it.contains(char::is_control)) else {
        return true;
    };
    match name.parse() {
        Ok(IpAddr::V4(address)) => !address.is_private(),
        Ok(IpAddr::V6(_)) => true,
        Err(_) => name.contains('@') || hosts::is_domain(name.as_bytes()),
    }
}
