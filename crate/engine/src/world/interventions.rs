//! Timed interventions: the `events` setting.

use std::fmt;

use crate::settings::{Check, FromValue, Value};
use crate::wording::quoted;
use crate::{ItemId, NodeId};

/// Something that the user does at a set time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Event {
    pub time: f64,
    pub action: Action,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    /// The node jumps there and stays.
    Move {
        node: NodeId,
        x: f64,
        y: f64,
    },
    Off {
        node: NodeId,
    },
    On {
        node: NodeId,
    },
    Ask {
        node: NodeId,
        item: ItemId,
    },
    /// The item changes at the sources.
    Update {
        item: ItemId,
    },
}

impl Action {
    pub fn node(mut self) -> Option<NodeId> {
        self.node_mut().copied()
    }

    fn node_mut(&mut self) -> Option<&mut NodeId> {
        match self {
            Self::Move { node, .. }
            | Self::Off { node }
            | Self::On { node }
            | Self::Ask { node, .. } => Some(node),
            Self::Update { .. } => None,
        }
    }
}

const MOST_EVENTS: usize = 10_000;
const FARTHEST: f64 = 1e9;

/// Reads a list of events into time order. Events at one time keep their written order.
fn parse(text: &str) -> Result<Vec<Event>, String> {
    let entries = || text.split(';').map(str::trim).filter(|entry| !entry.is_empty());
    if entries().count() > MOST_EVENTS {
        return Err(format!("there are more than {MOST_EVENTS} events; remove some"));
    }
    let read = |entry| {
        parse_one(entry).ok_or_else(|| {
            format!(
                "{} is not an event; write TIME:move:NODE:X:Y, TIME:off:NODE, TIME:on:NODE, \
                 TIME:ask:NODE:ITEM or TIME:update:ITEM, with semicolons between events",
                quoted(entry)
            )
        })
    };
    let mut events = entries().map(read).collect::<Result<Vec<_>, _>>()?;
    events.sort_by(|a, b| a.time.total_cmp(&b.time));
    Ok(events)
}

fn parse_one(entry: &str) -> Option<Event> {
    let number = |text: &str| text.parse::<f64>().ok().filter(|n| n.abs() <= FARTHEST);
    let fields: Vec<_> = entry.split(':').map(str::trim).collect();
    let [time, verb, rest @ ..] = fields.as_slice() else { return None };
    let id = |text: &str| text.parse::<u32>().ok();
    let action = match (verb.to_ascii_lowercase().as_str(), rest) {
        ("move", [node, x, y]) => Action::Move { node: id(node)?, x: number(x)?, y: number(y)? },
        ("off", [node]) => Action::Off { node: id(node)? },
        ("on", [node]) => Action::On { node: id(node)? },
        ("ask", [node, item]) => Action::Ask { node: id(node)?, item: id(item)? },
        ("update", [item]) => Action::Update { item: id(item)? },
        _ => return None,
    };
    let time = number(time).filter(|time| *time >= 0.0)? + 0.0;
    Some(Event { time, action })
}

/// The events' text once the mobile nodes are `after` in number instead of `before`. Sources are
/// numbered after the nodes, so theirs follow them.
pub(crate) fn renumber(mut events: Vec<Event>, before: u32, after: u32) -> Result<String, String> {
    for event in &mut events {
        let Some(node) = event.action.node_mut() else { continue };
        if *node >= before {
            *node = (*node - before).saturating_add(after);
        } else if *node >= after {
            let node = *node;
            return Err(format!(
                "an intervention needs node {node} ({event}); remove it, or keep more nodes"
            ));
        }
    }
    Ok(write(&events))
}

fn write(events: &[Event]) -> String {
    events.iter().map(Event::to_string).collect::<Vec<_>>().join(";")
}

impl fmt::Display for Event {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { time, action } = self;
        match action {
            Action::Move { node, x, y } => write!(out, "{time}:move:{node}:{x}:{y}"),
            Action::Off { node } => write!(out, "{time}:off:{node}"),
            Action::On { node } => write!(out, "{time}:on:{node}"),
            Action::Ask { node, item } => write!(out, "{time}:ask:{node}:{item}"),
            Action::Update { item } => write!(out, "{time}:update:{item}"),
        }
    }
}

impl FromValue for Vec<Event> {
    const CHECK: Option<Check> = Some(|text| parse(text).map(|events| Value::Text(write(&events))));

    fn from_value(value: &Value) -> Self {
        parse(value.text()).expect("the events were checked when they were set")
    }
}
