//! The schemes that a scenario can name, and their settings gathered with the engine's.

use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use hopcache_engine::settings::{Choice, Kind, Setting, Values};
use hopcache_engine::{ConsistencyKind, Error, PolicyKind, ProtocolKind, Setup, settings};

use super::order::arrange;
use crate::schemes::{Admitting, CONSISTENCIES, POLICIES, PROTOCOLS};

settings! {
    /// The names of the schemes. Their options are filled in as schemes are gathered.
    pub(super) struct Names {
        "Scheme" {
            protocol: String = "protocol", "simple-search", "", one_of(&[]);
                "Protocol", "How a node looks for an item that it does not have, and which nodes get to keep a copy.";
            policy: String = "policy", "auto", "", one_of(&[]);
                "Policy", "Which items a cache keeps, and which it throws out when it is full.";
        }
        "Updates" {
            consistency: String = "consistency", "none", "", one_of(&[]);
                "Consistency", "What keeps a node from using a copy of an item that has since changed.";
        }
    }
}

pub(super) const AUTO: Choice =
    Choice::new("auto", "The protocol's own", "Whatever the protocol's paper uses.");
pub(super) const NONE: Choice =
    Choice::new("none", "No cache", "Nothing is kept, so every request goes to a source.")
        .or(&["no-cache"]);
const TRUSTING: Choice = Choice::new("none", "None", "A copy is served however old it is.");

/// The schemes of each sort.
#[derive(Clone, Debug, Default)]
pub(crate) struct Schemes {
    pub protocols: Vec<&'static ProtocolKind>,
    pub policies: Vec<&'static PolicyKind>,
    pub consistencies: Vec<&'static ConsistencyKind>,
}

/// Catalogues last as long as the program, since a [`Setting`] is handed out for good.
#[derive(Debug)]
pub(crate) struct Catalogue {
    pub schemes: Schemes,
    pub protocol_choices: &'static [Choice],
    pub policy_choices: &'static [Choice],
    pub settings: &'static [Setting],
    pub defaults: Values,
}

/// What every scenario starts with.
static STANDARD: OnceLock<&Catalogue> = OnceLock::new();

/// Makes schemes of your own count as built in for the rest of the program, so that links, files and
/// figures can name them. Call it before anything reads a setting. For one scenario alone, there is
/// [`with_protocol`](super::Scenario::with_protocol).
pub fn install(
    protocols: &[&'static ProtocolKind],
    policies: &[&'static PolicyKind],
    consistencies: &[&'static ConsistencyKind],
) -> Result<(), Error> {
    let mut catalogue = Catalogue::shipped();
    let own = protocols.iter().filter_map(|it| it.own_policy).chain(policies.iter().copied());
    let policies = own.fold(Vec::new(), |all, policy| joined(&all, vec![policy]));
    if protocols.len() + policies.len() + consistencies.len() > 0 {
        let (protocols, consistencies) = (protocols.to_vec(), consistencies.to_vec());
        catalogue = catalogue.with(Schemes { protocols, policies, consistencies })?;
    }
    let is_in_time = std::ptr::eq(*STANDARD.get_or_init(|| catalogue), catalogue);
    let late = "other schemes are in use already; install yours once, before anything else";
    is_in_time.then_some(()).ok_or_else(|| Error::new(late))
}

impl Catalogue {
    pub fn built_in() -> &'static Self {
        STANDARD.get_or_init(Self::shipped)
    }

    fn shipped() -> &'static Self {
        static BUILT_IN: LazyLock<Catalogue> = LazyLock::new(|| {
            let (protocols, policies) = (PROTOCOLS.to_vec(), POLICIES.to_vec());
            let schemes = Schemes { protocols, policies, consistencies: CONSISTENCIES.to_vec() };
            Catalogue::new(schemes).expect("the schemes agree")
        });
        &BUILT_IN
    }

    /// With some more schemes. Each such catalogue is made only once.
    pub fn with(&self, more: Schemes) -> Result<&'static Self, Error> {
        static MADE: Mutex<Vec<&Catalogue>> = Mutex::new(Vec::new());
        let schemes = Schemes {
            protocols: joined(&self.schemes.protocols, more.protocols),
            policies: joined(&self.schemes.policies, more.policies),
            consistencies: joined(&self.schemes.consistencies, more.consistencies),
        };
        let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
        let alike = |Self { schemes: it, .. }: &&&Self| {
            same(&it.protocols, &schemes.protocols)
                && same(&it.policies, &schemes.policies)
                && same(&it.consistencies, &schemes.consistencies)
        };
        if let Some(catalogue) = made.iter().find(alike) {
            return Ok(catalogue);
        }
        let catalogue = Box::leak(Box::new(Self::new(schemes)?));
        made.push(catalogue);
        Ok(catalogue)
    }

    fn new(schemes: Schemes) -> Result<Self, Error> {
        let Schemes { protocols, policies, consistencies } = &schemes;
        let protocol_choices = options("protocol", protocols.iter().map(|it| it.choice).collect())?;
        let named = [AUTO, NONE].into_iter().chain(policies.iter().map(|it| it.choice));
        let policy_choices = options("policy", named.collect())?;
        let mut names = Names::SETTINGS.to_vec();
        names[0].kind = Kind::Choice { options: protocol_choices };
        names[1].kind = Kind::Choice { options: policy_choices };
        let named = [TRUSTING].into_iter().chain(consistencies.iter().map(|it| it.choice));
        names[2].kind = Kind::Choice { options: options("consistency", named.collect())? };

        let of_schemes =
            protocols.iter().map(|it| it.settings).chain(policies.iter().map(|it| it.settings));
        let of_schemes = of_schemes.chain(consistencies.iter().map(|it| it.settings));
        let listed = names.leak().iter().chain(Admitting::SETTINGS).chain(Setup::settings());
        let gathered = Values::new(listed.chain(of_schemes.flatten().copied().flatten()))?;
        let settings =
            gathered.iter().map(|(setting, _)| setting.clone()).collect::<Vec<_>>().leak();
        arrange(settings);
        let settings = &*settings;
        let defaults = Values::new(settings)?;
        Ok(Self { schemes, protocol_choices, policy_choices, settings, defaults })
    }
}

/// Refuses names that a user could not type, or that would mean two things.
fn options(key: &str, choices: Vec<Choice>) -> Result<&'static [Choice], Error> {
    let mut seen = Vec::new();
    for name in
        choices.iter().flat_map(|it| [it.name].into_iter().chain(it.aliases.iter().copied()))
    {
        let plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
        if name.is_empty() || !name.chars().all(plain) {
            return Err(Error::at(
                key,
                format!("{name:?} cannot be a name; use a to z, digits and hyphens"),
            ));
        }
        if seen.contains(&name) {
            return Err(Error::at(key, format!("the name {name} is taken; choose another")));
        }
        seen.push(name);
    }
    Ok(choices.leak())
}

fn joined<T>(known: &[&'static T], new: Vec<&'static T>) -> Vec<&'static T> {
    let new = new.into_iter().filter(|new| !known.iter().any(|it| std::ptr::eq(*it, *new)));
    known.iter().copied().chain(new).collect()
}

fn same<T>(these: &[&T], those: &[&T]) -> bool {
    these.iter().copied().map(std::ptr::from_ref).eq(those.iter().copied().map(std::ptr::from_ref))
}
