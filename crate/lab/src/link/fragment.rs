//! A link's text: splitting, escaping, and noticing damage.

use std::fmt;

use hopcache_sim::scenario::{presets, setting};
use hopcache_sim::script;
use hopcache_sim::wording::quoted;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use super::keys::{Reading, read_pairs};
use super::{Link, LinkError, Pairs, VERSION};

/// The most characters in a link's fragment. Browsers take more, but mail and chat do not.
pub const LONGEST: usize = 32_000;

/// What would end a value, an address in running text, or a quoted attribute or shell word.
const ESCAPED: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'#')
    .add(b'%')
    .add(b'&')
    .add(b'\'')
    .add(b'+')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b'\\')
    .add(b']')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

pub(super) fn write(link: &Link, out: &mut fmt::Formatter) -> fmt::Result {
    let last = key_in_place_of_preset(link);
    let mut pair = |key: &str, value: &str| {
        let lead = if key == "v" { '#' } else { '&' };
        let packed = key.ends_with(script::SOURCE).then(|| script::pack(value));
        let value = packed.as_deref().unwrap_or(value);
        let [key, value] = [key, value].map(|text| utf8_percent_encode(text, ESCAPED));
        write!(out, "{lead}{key}={value}")
    };
    pair("v", &VERSION.to_string())?;
    for (key, value) in link.entries().iter().filter(|(key, _)| Some(key.as_str()) != last) {
        pair(key, &value.to_string())?;
    }
    match last.and_then(|key| Some((key, link.param(key)?))) {
        Some((key, value)) => pair(key, value),
        None => pair("preset", link.scenario.preset_name()),
    }
}

/// A paper's figure and a scenario file bring their own preset, so their key can end the link.
fn key_in_place_of_preset(link: &Link) -> Option<&'static str> {
    let scenario = &link.scenario;
    if scenario.preset_name() != presets()[0].name || !scenario.changes().is_empty() {
        return None;
    }
    match link.param("figure") {
        Some("custom") => None,
        Some(_) => Some("figure"),
        None => link.param("open").map(|_| "open"),
    }
}

pub(super) fn parse(text: &str) -> Result<Link, LinkError> {
    let (pairs, damage) = split(fragment_of(text.trim())?);
    let Reading { link, has_preset, fault } = read_pairs(&pairs);
    let has_settings = pairs.iter().any(|(key, _)| setting(key).is_ok());
    let whole = has_preset || (!has_settings && key_in_place_of_preset(&link).is_some());
    // In a link that was cut, the last value is likely to be cut too, so it is no fault of its own.
    let last = pairs.len().saturating_sub(1);
    let is_version = |index: usize| pairs[index].0.eq_ignore_ascii_case("v");
    let fault = fault.filter(|it| whole || it.index != Some(last) || is_version(last));
    let message = match (fault, damage) {
        (Some(fault), _) if fault.index.is_some_and(is_version) => fault.error.message,
        (None, _) if !whole => return Err(cut_short(&pairs[..last])),
        (_, Some(damage)) => damage,
        (Some(fault), None) => fault.error.to_string(),
        (None, None) => return Ok(link),
    };
    Err(LinkError { message, readable: Some(Box::new(link)) })
}

fn fragment_of(text: &str) -> Result<&str, LinkError> {
    let refuse = |message: String| Err(LinkError { message, readable: None });
    let fragment = match text.split_once('#') {
        Some((_, fragment)) => fragment,
        None if text.split('=').next().is_some_and(|start| start.contains(['/', '?'])) => {
            return refuse(
                "the link has no # part, which holds the scenario; copy it whole".into(),
            );
        }
        None => text,
    };
    if fragment.len() > LONGEST {
        return refuse(format!(
            "the link is too long, with {} characters where the limit is {LONGEST}; share the \
             scenario as a file instead",
            fragment.len()
        ));
    }
    Ok(fragment)
}

fn cut_short(intact: &[(String, String)]) -> LinkError {
    let message = "the link is cut short: it ends before naming its preset. Copy the whole link \
                   again or, if you wrote it yourself, add a preset such as &preset=lim";
    let readable = (intact.len() > 1).then(|| Box::new(read_pairs(intact).link));
    LinkError { message: message.into(), readable }
}

/// The pairs that can be read, and what is wrong with the first part that cannot.
fn split(fragment: &str) -> (Pairs, Option<String>) {
    let (mut pairs, mut damage) = (Vec::new(), None);
    // A link copied from a page's source has `&amp;` for each `&`.
    let parts = fragment.split('&').map(|part| part.strip_prefix("amp;").unwrap_or(part));
    for part in parts.filter(|part| !part.is_empty()) {
        let fault = match part.split_once('=').map(|(key, value)| (decode(key), decode(value))) {
            Some((Some(key), Some(value))) => {
                pairs.push((key, value));
                continue;
            }
            Some(_) => "has a broken % escape",
            None => "is not of the form key=value",
        };
        damage.get_or_insert_with(|| {
            format!("the link is damaged or cut short: {} {fault}; copy it again", quoted(part))
        });
    }
    (pairs, damage)
}

/// A `%` at the very end stands for itself, so that a hand-written `cache.size=0.5%` works.
fn decode(text: &str) -> Option<String> {
    let is_escape = |rest: &str| rest.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    let sound = text.strip_suffix('%').unwrap_or(text).split('%').skip(1).all(is_escape);
    percent_decode_str(text).decode_utf8().ok().filter(|_| sound).map(String::from)
}
