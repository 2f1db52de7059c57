//! A script's messages, and the bytes that they take.

use std::sync::Arc;

use hopcache_engine::prelude::*;
use hopcache_engine::wording::quoted;
use rhai::{Dynamic, Map};
use rustc_hash::FxHashSet;

use super::limits::{Allowance, Memory};
use crate::schemes::carry::courier::Packet;

const KINDS: [(&str, MessageKind); 6] = [
    ("search", MessageKind::Search),
    ("ack", MessageKind::Ack),
    ("confirm", MessageKind::Confirm),
    ("request", MessageKind::Request),
    ("data", MessageKind::Data),
    ("index", MessageKind::Index),
];

const EXAMPLE: &str = "#{ kind: \"request\", request: request }";

#[derive(Clone)]
pub(super) enum Post {
    Own(Letter),
    Courier(Packet),
}

#[derive(Clone)]
pub(super) struct Letter(pub Arc<Contents>);

pub(super) struct Contents {
    /// The map that the sender wrote.
    pub fields: Dynamic,
    pub header: Header,
    /// If only nodes with this item are shown it.
    pub seeks: Option<ItemId>,
    pub cargo: Option<Cargo>,
    pub allowance: Arc<Allowance>,
    pub _memory: Memory,
}

/// An item on its way. A node that sends it on cannot make it seem to come from nearer.
#[derive(Clone, Copy)]
pub(super) struct Cargo {
    pub item: ItemId,
    pub provider: NodeId,
    /// Before this message.
    pub hops: u32,
}

impl Message for Post {
    fn header(&self) -> Header {
        match self {
            Self::Own(letter) => letter.0.header,
            Self::Courier(packet) => packet.header(),
        }
    }

    fn seeks(&self) -> Option<ItemId> {
        if let Self::Own(letter) = self { letter.0.seeks } else { None }
    }
}

/// The plainest message of a kind.
pub(super) fn fields_of(kind: &str, request: Request) -> Dynamic {
    Map::from([("kind".into(), kind.into()), ("request".into(), Dynamic::from(request))]).into()
}

/// What the channel is told of a message, and its request. `names` are the words in the script.
pub(super) fn read(
    message: &Dynamic,
    names: &FxHashSet<String>,
) -> Result<(Header, Option<Request>), String> {
    let fields =
        message.as_map_ref().map_err(|_| format!("a message is a map, such as {EXAMPLE}"))?;
    let name = fields.get("kind").and_then(|it| it.as_immutable_string_ref().ok());
    let name = name.as_deref().map_or("", |name| name.as_str());
    let Some(&(_, kind)) = KINDS.iter().find(|(known, _)| *known == name) else {
        let known = KINDS.map(|(name, _)| name).join(", ");
        return Err(format!(
            "{} is no kind of message; use {known}, and a field of your own to tell more apart",
            quoted(name)
        ));
    };
    let request =
        fields.get("request").and_then(|it| it.read_lock::<Request>().as_deref().copied());
    let header = match (kind, &request) {
        (MessageKind::Data, Some(request)) => Header::data(request),
        (_, Some(request)) => Header::about(request, kind),
        (MessageKind::Index, None) => Header::upkeep(kind, Payload::Control(0)),
        _ => return Err(format!("a message of kind {name} needs its request, as in {EXAMPLE}")),
    };
    let in_header = |key: &str| key == "kind" || (key == "request" && request.is_some());
    let others = fields.iter().filter(|(key, _)| !in_header(key));
    let bytes = others.map(|(key, it)| field_bytes(key, it, names)).sum::<Result<_, _>>()?;
    Ok((header.plus(bytes), request))
}

/// Both ends know a name that is written in the script. Any other is news.
fn field_bytes(key: &str, value: &Dynamic, names: &FxHashSet<String>) -> Result<u32, String> {
    Ok(if names.contains(key) { 0 } else { key.len() as u32 } + bytes(value, names)?)
}

fn bytes(value: &Dynamic, names: &FxHashSet<String>) -> Result<u32, String> {
    if let Ok(number) = value.as_int() {
        Ok(if i32::try_from(number).is_ok() { 4 } else { 8 })
    } else if let Ok(text) = value.as_immutable_string_ref() {
        Ok(1 + text.len() as u32)
    } else if let Ok(array) = value.as_array_ref() {
        array.iter().try_fold(2, |sum, it| Ok(sum + bytes(it, names)?))
    } else if let Ok(map) = value.as_map_ref() {
        map.iter().try_fold(2, |sum, (key, it)| Ok(sum + field_bytes(key, it, names)?))
    } else {
        match value {
            it if it.is_unit() || it.is_bool() => Ok(1),
            it if it.is_char() => Ok(4),
            it if it.is_float() => Ok(8),
            it if it.is::<Request>() => Ok(12),
            _ => {
                Err("a message holds only numbers, switches, text, requests, arrays and maps"
                    .into())
            }
        }
    }
}
