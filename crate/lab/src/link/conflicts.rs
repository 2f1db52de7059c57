//! The words for keys that are each sound but do not go together.

use hopcache_sim::Error;
use hopcache_sim::wording::quoted;

pub(super) fn given_twice(key: &str, first: &str, second: &str) -> Error {
    Error::at(
        key,
        format!("it is given twice, as {} and {}; keep one", quoted(first), quoted(second)),
    )
}

pub(super) fn versus_conflict() -> Error {
    Error::at(
        "vs",
        "it contradicts the vs. keys, which describe a second scheme; remove it or them",
    )
}

pub(super) fn no_figure(key: &str) -> Error {
    let hint = if key == "seeds" {
        " (a scenario has one seed; `hopcache run --seeds` runs several)"
    } else {
        ""
    };
    Error::at(key, format!("it belongs to a figure, but none is named; remove it{hint}"))
}

pub(super) fn no_goal(key: &str) -> Error {
    Error::at(key, "it belongs to an exercise, but there is no goal; add one, or remove it")
}
