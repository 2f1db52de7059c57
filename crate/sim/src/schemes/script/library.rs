//! Mathematics from `libm`, and replacements for those of Rhai's functions that a script could crash:
//! they recurse without a bound, hang, grow a value unseen, or panic on an inconsistent order.

use std::cmp::Ordering;
use std::ops::{Range, RangeInclusive};

use hopcache_engine::prelude::Request;
use rhai::{
    Array, Dynamic, EvalAltResult, FnPtr, FuncRegistration, ImmutableString, Map, Module,
    NativeCallContext, Position,
};

use super::copies::charge;
use super::limits::{TEXT_BYTES, burn};
use super::size::{self, NESTING};
use super::text::{brief, text_of};

type Fallible<T> = Result<T, Box<EvalAltResult>>;

pub(super) fn number(value: &Dynamic) -> Result<f64, String> {
    let number = value.as_float().or_else(|_| value.as_int().map(|it| it as f64));
    number.map_err(|_| format!("{} is not a number", brief(value, 60)))
}

fn same(a: &Dynamic, b: &Dynamic, depth: usize) -> bool {
    let alike = |(a, b)| depth < NESTING && same(a, b, depth + 1);
    if let (Ok(a), Ok(b)) = (a.as_array_ref(), b.as_array_ref()) {
        a.len() == b.len() && a.iter().zip(b.iter()).all(alike)
    } else if let (Ok(a), Ok(b)) = (a.as_map_ref(), b.as_map_ref()) {
        a.keys().eq(b.keys())
            && a.values().zip(b.values()).all(|(a, b)| depth < NESTING && same(a, b, depth + 1))
    } else if let (Some(a), Some(b)) = (a.read_lock::<Request>(), b.read_lock::<Request>()) {
        *a == *b
    } else {
        (a.is_unit() && b.is_unit()) || compare(a, b) == Some(Ordering::Equal)
    }
}

fn compare(a: &Dynamic, b: &Dynamic) -> Option<Ordering> {
    fn by<T: Ord>(a: Result<T, &str>, b: Result<T, &str>) -> Option<Ordering> {
        Some(a.ok()?.cmp(&b.ok()?))
    }
    let real = |it: &Dynamic| it.as_float().or_else(|_| it.as_int().map(|it| it as f64)).ok();
    let text = |it: &Dynamic| it.as_immutable_string_ref().map(|it| it.clone());
    by(a.as_int(), b.as_int())
        .or_else(|| real(a)?.partial_cmp(&real(b)?))
        .or_else(|| by(text(a), text(b)))
        .or_else(|| by(a.as_char(), b.as_char()))
        .or_else(|| by(a.as_bool(), b.as_bool()))
}

/// Stable, and content with any answers.
fn sort(
    array: &mut Array,
    goes_after: &dyn Fn(&Dynamic, &Dynamic) -> Fallible<bool>,
) -> Fallible<()> {
    let length = array.len() as u64;
    if !burn(length / 2 + length * length / 10_000) {
        return Err(EvalAltResult::ErrorTerminated(Dynamic::UNIT, Position::NONE).into());
    }
    for placed in 1..array.len() {
        let (mut low, mut high) = (0, placed);
        while low < high {
            let middle = (low + high) / 2;
            (low, high) = match goes_after(&array[middle], &array[placed])? {
                true => (low, middle),
                false => (middle + 1, high),
            };
        }
        array[low..=placed].rotate_right(1);
    }
    Ok(())
}

fn sort_plainly(array: &mut Array, later: Ordering) -> Fallible<()> {
    let unlike = "only numbers or texts can be sorted without a function that compares them";
    sort(array, &|a, b| Ok(compare(a, b).ok_or(unlike)? == later))
}

fn sort_by(context: &NativeCallContext, array: &mut Array, order: &FnPtr) -> Fallible<()> {
    sort(array, &|a, b| {
        let answer: Dynamic = order.call_within_context(context, (a.clone(), b.clone()))?;
        Ok(answer
            .as_bool()
            .map(|before| !before)
            .or_else(|_| number(&answer).map(|it| it > 0.0))?)
    })
}

/// Charges for a text that is about to grow to so many bytes.
fn grow_to(bytes: u64) -> Fallible<()> {
    if bytes > TEXT_BYTES as u64 {
        return Err(EvalAltResult::ErrorDataTooLarge(String::new(), Position::NONE).into());
    }
    Ok(charge(bytes)?)
}

fn pad(text: &mut ImmutableString, length: i64, filler: &str) -> Fallible<()> {
    let lacking = (length.max(0) as u64).saturating_sub(text.chars().count() as u64);
    if lacking > 0 && !filler.is_empty() {
        grow_to(text.len() as u64 + lacking)?;
        text.make_mut().extend(filler.chars().cycle().take(lacking as usize));
    }
    Ok(charge(text.len() as u64)?)
}

fn replace(text: &mut ImmutableString, old: &str, new: &str) -> Fallible<()> {
    if !text.is_empty() {
        let found = text.matches(old).count() as u64;
        grow_to(text.len() as u64 + found * new.len() as u64 - found * old.len() as u64)?;
        *text = text.replace(old, new).into();
    }
    Ok(())
}

/// A negative start counts from the end.
fn chars(text: &str, start: i64, length: i64) -> Array {
    let count = text.chars().count() as i64;
    let start = if start < 0 { count + start } else { start };
    let [start, length] = [start, length].map(|it| it.clamp(0, count) as usize);
    text.chars().skip(start).take(length).map(Dynamic::from).collect()
}

fn pad_array(array: &mut Array, length: i64, filler: Dynamic) -> Fallible<()> {
    let lacking = (length.max(0) as u64).saturating_sub(array.len() as u64);
    charge(lacking.saturating_mul(size::passing(&filler)?))?;
    array.resize(array.len() + lacking as usize, filler);
    Ok(())
}

pub(super) fn add_to(module: &mut Module) {
    add_mathematics(module);
    add_comparisons(module);
    add_sorting(module);
    add_text(module);
    let named = FuncRegistration::new;
    for name in ["to_string", "to_debug", "print", "debug"] {
        named(name).set_into_module(module, |it: Array| text_of(&it.into()));
        named(name).set_into_module(module, |it: Map| text_of(&it.into()));
        named(name).set_into_module(module, |it: Request| text_of(&Dynamic::from(it)));
    }
    for (name, wanted) in [("==", true), ("!=", false)] {
        let test = move |a: Dynamic, b: Dynamic| same(&a, &b, 0) == wanted;
        named(name).set_into_module(module, move |a: Array, b: Array| test(a.into(), b.into()));
        named(name).set_into_module(module, move |a: Map, b: Map| test(a.into(), b.into()));
        named(name).set_into_module(module, move |a: Request, b: Request| (a == b) == wanted);
    }
    let find = |all: &Array, one: &Dynamic| {
        burn(all.len() as u64 / 50);
        all.iter().position(|it| same(it, one, 0)).map_or(-1, |place| place as i64)
    };
    named("index_of").set_into_module(module, move |all: &mut Array, one: Dynamic| find(all, &one));
    named("contains")
        .set_into_module(module, move |all: &mut Array, one: Dynamic| find(all, &one) >= 0);
    named("pad").with_purity(false).set_into_module(module, pad_array);
}

/// Rhai's own take nearly equal numbers for equal, and infinity for equal to none and less than none.
fn add_comparisons(module: &mut Module) {
    type Test = fn(&f64, &f64) -> bool;
    let tests: [(_, Test); 6] = [
        ("==", f64::eq),
        ("!=", f64::ne),
        ("<", f64::lt),
        ("<=", f64::le),
        (">", f64::gt),
        (">=", f64::ge),
    ];
    let named = FuncRegistration::new;
    for (name, test) in tests {
        named(name).set_into_module(module, move |a: f64, b: f64| test(&a, &b));
        named(name).set_into_module(module, move |a: i64, b: f64| test(&(a as f64), &b));
        named(name).set_into_module(module, move |a: f64, b: i64| test(&a, &(b as f64)));
    }
}

fn add_text(module: &mut Module) {
    type Text = ImmutableString;
    let changing = |name| FuncRegistration::new(name).with_purity(false);
    changing("pad").set_into_module(module, pad);
    changing("pad").set_into_module(module, |text: &mut Text, length: i64, filler: char| {
        pad(text, length, &filler.to_string())
    });
    changing("replace").set_into_module(module, replace);
    changing("replace").set_into_module(module, |text: &mut Text, old: char, new: &str| {
        replace(text, &old.to_string(), new)
    });
    // Rhai's own stream of characters hides its size.
    let named = || FuncRegistration::new("chars");
    let all = |text: &str| chars(text, 0, i64::MAX);
    let between = |text: &str, start: i64, end: i64| {
        chars(text, start.max(0), end.saturating_sub(start.max(0)))
    };
    FuncRegistration::new_getter("chars").set_into_module(module, move |it: &mut Text| all(it));
    named().set_into_module(module, all);
    named().set_into_module(module, chars);
    named().set_into_module(module, |text: &str, start: i64| chars(text, start, i64::MAX));
    named()
        .set_into_module(module, move |text: &str, it: Range<i64>| between(text, it.start, it.end));
    named().set_into_module(module, move |text: &str, it: RangeInclusive<i64>| {
        between(text, *it.start(), it.end().saturating_add(1))
    });
}

fn add_sorting(module: &mut Module) {
    let named = FuncRegistration::new;
    for (ending, later) in [("", Ordering::Greater), ("_desc", Ordering::Less)] {
        named(format!("sort{ending}"))
            .with_purity(false)
            .set_into_module(module, move |it: &mut Array| sort_plainly(it, later));
        named(format!("order{ending}")).set_into_module(module, move |mut it: Array| {
            sort_plainly(&mut it, later).map(|()| it)
        });
    }
    for ending in ["", "_by"] {
        named(format!("sort{ending}")).with_purity(false).set_into_module(
            module,
            |context: NativeCallContext, it: &mut Array, order: FnPtr| {
                sort_by(&context, it, &order)
            },
        );
        named(format!("order{ending}")).set_into_module(
            module,
            |context: NativeCallContext, mut it: Array, order: FnPtr| {
                sort_by(&context, &mut it, &order).map(|()| it)
            },
        );
    }
    named("sort".into()).set_into_module(module, |_: Array, _: ImmutableString| -> Fallible<()> {
        Err("sort takes a function, such as |a, b| a - b".into())
    });
}

fn add_mathematics(module: &mut Module) {
    type Function = fn(f64) -> f64;
    let of_one: [(_, Function); 10] = [
        ("sqrt", f64::sqrt),
        ("exp", libm::exp),
        ("ln", libm::log),
        ("log", libm::log10),
        ("sin", libm::sin),
        ("cos", libm::cos),
        ("floor", f64::floor),
        ("ceiling", f64::ceil),
        ("round", libm::round),
        ("to_float", |x| x),
    ];
    let named = FuncRegistration::new;
    for (name, function) in of_one {
        named(name).set_into_module(module, move |x: Dynamic| Fallible::Ok(function(number(&x)?)));
    }
    named("pow").set_into_module(module, |x: Dynamic, y: Dynamic| {
        Fallible::Ok(libm::pow(number(&x)?, number(&y)?))
    });
    named("to_int").set_into_module(module, |x: Dynamic| {
        Fallible::Ok(x.as_int().or_else(|_| number(&x).map(|it| it as i64))?)
    });
    named("parse_int").set_into_module(module, |text: &str| {
        Fallible::<i64>::Ok(text.trim().parse().map_err(|_| "the text is not a whole number")?)
    });
}
