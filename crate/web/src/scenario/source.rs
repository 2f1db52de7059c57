//! Reading a scenario from any of the forms in which JavaScript gives one.

use hopcache_lab::import::{Kind, Recording};
use hopcache_lab::link::{Link, Pairs, is_link};
use hopcache_sim::Scenario;
use hopcache_sim::wording::quoted;
use js_sys::{Array, Object, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::js::property;

/// No key has more parts, and an object that contains itself must end somewhere.
const DEEPEST: usize = 4;

/// Reads the page's `{ preset, values, traces }`, or else a preset's name, a link or an object of
/// settings. The result is not validated.
pub(crate) fn from_js(source: &JsValue) -> Result<Scenario, JsError> {
    let Ok(values) = property(source, "values").dyn_into::<Object>() else {
        return scenario_of(source);
    };
    let text = |value: JsValue| value.as_string().unwrap_or_default();
    let mut scenario = Scenario::preset(&text(property(source, "preset")))?;
    for key in Object::keys(&values).iter().map(text) {
        scenario.set(&key, &text(property(&values, &key)))?;
    }
    for trace in property(source, "traces").dyn_into::<Array>().unwrap_or_default() {
        let (name, recording) = unpack(&trace)?;
        recording.attach(&mut scenario, &name);
    }
    Ok(scenario)
}

fn is_trace(value: &JsValue) -> bool {
    value.is_object() && property(value, "packed").is_instance_of::<Uint8Array>()
}

fn unpack(trace: &JsValue) -> Result<(String, Recording), JsError> {
    let name = property(trace, "name").as_string().unwrap_or_default();
    let packed = property(trace, "packed").unchecked_into::<Uint8Array>().to_vec();
    let recording = Recording::unpack(&packed).map_err(|it| it.in_file(&name))?;
    Ok((name, recording))
}

/// Reads an object of settings, in which a trace may stand for a file's name. As on the command
/// line, a log sets the duration and the warm-up unless they are given.
fn scenario_with_traces(source: &JsValue) -> Result<Scenario, JsError> {
    let pairs = pairs_of(source)?;
    let mut scenario = Link::from_pairs(&pairs)?.scenario;
    for kind in [Kind::Movement, Kind::Requests] {
        let nested =
            kind.key().split('.').fold(source.clone(), |outer, name| property(&outer, name));
        let Some(trace) = [property(source, kind.key()), nested].into_iter().find(is_trace) else {
            continue;
        };
        let (name, recording) = unpack(&trace)?;
        if recording.kind() != kind {
            let (key, right) = (kind.key(), recording.kind().key());
            return Err(JsError::new(&format!(
                "{key}: {name} is of the other kind; give it as {right}"
            )));
        }
        recording.attach(&mut scenario, &name);
    }
    scenario.fit_to_requests();
    for (key, text) in pairs.iter().filter(|it| matches!(it.0.as_str(), "duration" | "warmup")) {
        scenario.set(key, text)?;
    }
    Ok(scenario)
}

/// Reads a preset's name, a link, or an object of flat or nested keys. The result is not validated.
fn scenario_of(source: &JsValue) -> Result<Scenario, JsError> {
    match source.as_string() {
        Some(text) if is_link(&text) => match Link::parse(&text)? {
            link if link.param("open").is_none() => Ok(link.scenario),
            _ => {
                Err(JsError::new("the link only points to a scenario file; pass that file's keys"))
            }
        },
        Some(name) => Ok(Scenario::preset(&name)?),
        None if source.is_object() => scenario_with_traces(source),
        None => Err(JsError::new("a scenario is a preset's name, a link or an object of settings")),
    }
}

/// The dotted keys of a nested object, with their values as text.
pub(crate) fn pairs_of(object: &JsValue) -> Result<Pairs, JsError> {
    let mut pairs = Vec::new();
    flatten(String::new(), object, 0, &mut pairs).map(|()| pairs)
}

fn flatten(key: String, value: &JsValue, depth: usize, pairs: &mut Pairs) -> Result<(), JsError> {
    let number = value.as_f64().map(|number| number.to_string());
    if let Some(text) = value.as_string().or(number).or(value.as_bool().map(|on| on.to_string())) {
        pairs.push((key, text));
    } else if is_trace(value) {
        pairs.push((key, property(value, "name").as_string().unwrap_or_default()));
    } else if value.is_object() && !Array::is_array(value) && depth < DEEPEST {
        for name in
            Object::keys(value.unchecked_ref::<Object>()).iter().filter_map(|it| it.as_string())
        {
            let inner = if depth == 0 { name.clone() } else { format!("{key}.{name}") };
            flatten(inner, &property(value, &name), depth + 1, pairs)?;
        }
    } else if !value.is_undefined() {
        let what = if depth == 0 { "a scenario".into() } else { quoted(&key) };
        return Err(JsError::new(&format!("{what} cannot be null, a list or nested so deeply")));
    }
    Ok(())
}
