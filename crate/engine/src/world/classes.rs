//! Kinds of node. A class is the scenario's settings with some of them overridden, under the keys
//! `class.NAME.KEY`.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::settings::{Movement, Requests};
use crate::error::{Error, require};
use crate::settings::{Kind, Values};
use crate::wording::quoted;
use crate::{NodeId, settings};

pub(crate) const PREFIX: &str = "class.";
/// Of the nodes that are in no class.
const DEFAULT: &str = "default";
pub(super) const SOURCE: &str = "source";
pub(crate) const RESERVED: [&str; 2] = [DEFAULT, SOURCE];
const MOST_CLASSES: usize = 12;

settings! {
    /// What only a class can say.
    pub(crate) struct Traits {
        "Classes" {
            count: u32 = "count", "0", "nodes", integer(0, 1_000_000);
                "Count", "How many of the nodes are in the class, beside those that it names.";
            members: String = "members", "", "", Kind::Text;
                "Members", "Nodes that are in the class, by their names or numbers, with spaces or semicolons between. A name that ends in * stands for all that begin so.";
            relays: bool = "relays", "true", "", Kind::Switch;
                "Relays", "Whether its nodes pass on what is meant for others. If not, they still take part in routing, and drop it.";
            shares: bool = "shares", "true", "", Kind::Switch;
                "Shares", "Whether its nodes give others the items in their caches.";
            produces: bool = "produces", "false", "", Kind::Switch;
                "Produces", "Whether each of its nodes is the origin of a part of the items.";
            offset: u32 = "workload.offset", "0", "ranks", integer(0, 10_000_000), if |all| Requests::read(all).generates_items();
                "Other interests", "Its favourite is the item that others rank this far down, and so on round the list.";
        }
    }
}

#[derive(Clone)]
pub(crate) struct Class {
    pub name: String,
    /// The scenario's, with the class's in their place.
    pub values: Values,
    pub traits: Traits,
    pub movement: Movement,
    pub requests: Requests,
}

/// A key's class and the rest of it.
pub(crate) fn split_key(key: &str) -> Option<(&str, &str)> {
    key.strip_prefix(PREFIX)?.split_once('.')
}

impl Class {
    /// The default class and then the others by name. None at all if the scenario has no class.
    pub fn list(all: &Values) -> Arc<[Self]> {
        let names: BTreeSet<_> =
            all.iter().filter_map(|(it, _)| Some(split_key(it.key)?.0)).collect();
        let default = (!names.is_empty()).then_some(DEFAULT);
        default.into_iter().chain(names).map(|name| Self::new(name, all)).collect()
    }

    fn new(name: &str, all: &Values) -> Self {
        let mut values = all.clone();
        Traits::SETTINGS.iter().for_each(|it| values.put(it, it.parse(it.default).ok()));
        for (setting, value) in all.iter() {
            if let Some((_, key)) = split_key(setting.key).filter(|(class, _)| *class == name) {
                values.store(key, value.clone());
            }
        }
        let (traits, movement) = (Traits::read(&values), Movement::read(&values));
        Self { name: name.to_owned(), traits, movement, requests: Requests::read(&values), values }
    }

    /// Of one of its settings, for an error.
    pub fn key(&self, key: &str) -> String {
        if self.name == DEFAULT { key.to_owned() } else { format!("{PREFIX}{}.{key}", self.name) }
    }
}

/// Who is in which class.
#[derive(Clone, Default)]
pub(crate) struct Classes {
    pub list: Arc<[Class]>,
    /// Each mobile node's place in the list, if there is one.
    pub by_node: Arc<[u8]>,
}

impl Classes {
    /// Named members come first. Then each class takes its count from the lowest ids that are left.
    pub(super) fn assign(
        list: Arc<[Class]>,
        nodes: u32,
        label: impl Fn(NodeId) -> String,
    ) -> Result<Self, Error> {
        let Some(last) = list.last() else { return Ok(Self::default()) };
        require(list.len() <= MOST_CLASSES + 1, &last.key("count"), || {
            format!("there are too many classes; use at most {MOST_CLASSES}")
        })?;
        let mut by_node = vec![0; nodes as usize];
        let has_members = list.iter().any(|class| !class.traits.members.is_empty());
        let labels = Vec::from_iter((0..if has_members { nodes } else { 0 }).map(label));
        for (place, class) in (0..).zip(&*list) {
            let (key, members) = (class.key("members"), &class.traits.members);
            let between: &[char] = if members.contains(';') { &[';'] } else { &[' ', ','] };
            for name in members.split(between).map(str::trim).filter(|name| !name.is_empty()) {
                let fits = |it: &str| {
                    name.strip_suffix('*').map_or(it == name, |stem| it.starts_with(stem))
                };
                require(labels.iter().any(|it| fits(it)), &key, || {
                    let first = quoted(&labels[0]);
                    format!("no mobile node is called {}; use a name such as {first}", quoted(name))
                })?;
                for (own, label) in by_node.iter_mut().zip(&labels).filter(|(_, it)| fits(it)) {
                    require(*own == 0 || *own == place, &key, || {
                        let other = &list[usize::from(*own)].name;
                        format!("{} is in the class {other} too; name it once", quoted(label))
                    })?;
                    *own = place;
                }
            }
        }
        for (place, class) in (0..).zip(&*list) {
            let free =
                by_node.iter_mut().filter(|own| **own == 0).take(class.traits.count as usize);
            let taken = free.map(|own| *own = place).count();
            require(taken == class.traits.count as usize, &class.key("count"), || {
                format!(
                    "only {taken} of the {nodes} nodes are left for it; lower the count or raise nodes"
                )
            })?;
        }
        Ok(Self { list, by_node: by_node.into() })
    }

    /// None for a source, and where there are no classes.
    #[inline]
    pub fn of(&self, node: NodeId) -> Option<&Class> {
        self.by_node.get(node as usize).map(|&place| &self.list[usize::from(place)])
    }

    pub fn place_of(&self, node: NodeId) -> usize {
        self.by_node.get(node as usize).map_or(0, |&place| place.into())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|class| class.name.as_str())
    }

    /// By mobile node, what `read` makes of its class's values, or of `all` if there are no classes.
    pub fn each<T: Clone>(&self, all: &Values, nodes: u32, read: impl Fn(&Values) -> T) -> Vec<T> {
        let by_class = Vec::from_iter(self.list.iter().map(|class| read(&class.values)));
        match by_class.is_empty() {
            true => vec![read(all); nodes as usize],
            false => {
                self.by_node.iter().map(|&place| by_class[usize::from(place)].clone()).collect()
            }
        }
    }

    pub(super) fn name_of(&self, node: NodeId) -> &str {
        self.of(node).map_or(DEFAULT, |class| &class.name)
    }
}
