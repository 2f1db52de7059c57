//! The macros that declare settings and their named options.

/// Declares a struct whose fields are settings, with `SETTINGS` to list them and `read` to fill it.
///
/// A field gives its key, default, unit and [kind](crate::settings::kinds), perhaps a condition
/// under which it has an effect, and then its label and help. The text before the inner braces is
/// the heading that forms show it under.
///
/// ```
/// use hopcache_engine::settings::{Kind, Values};
///
/// hopcache_engine::settings! {
///     struct Retries {
///         "Scheme" {
///             retries: bool = "retry.on", "true", "", Kind::Switch;
///                 "Retry", "Asks again when no answer comes.";
///             pause: f64 = "retry.pause", "0.1", "s", number(0.0, 60.0), if |all| all.get("retry.on");
///                 "Pause", "The time between two tries.";
///         }
///     }
/// }
///
/// let mut values = Values::new(Retries::SETTINGS)?;
/// values.set("retry.pause", "2")?;
/// assert_eq!(Retries::read(&values).pause, 2.0);
/// assert!(values.set("retry.pause", "-1").is_err());
/// # Ok::<(), hopcache_engine::Error>(())
/// ```
#[macro_export]
macro_rules! settings {
    (@applies) => { |_| true };
    (@applies $applies:expr) => { $applies };
    ($($(#[$meta:meta])* $vis:vis struct $name:ident {$($group:literal {$(
        $field:ident: $type:ty = $key:literal, $default:literal, $unit:literal, $kind:expr
        $(, if $applies:expr)?;
        $label:literal, $help:literal;
    )+})+})+) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug)]
        #[allow(dead_code, reason = "a setting may be read by its key alone")]
        $vis struct $name {
            $($(#[doc = $help] pub $field: $type,)+)+
        }

        #[allow(dead_code)]
        impl $name {
            /// The declaration of each field.
            pub const SETTINGS: &[$crate::settings::Setting] = {
                #[allow(unused_imports)]
                use $crate::settings::kinds::*;
                &[$($($crate::settings::Setting::declare::<$type>(
                    [$key, $default, $unit, $group, $label, $help],
                    $kind,
                    $crate::settings!(@applies $($applies)?),
                ),)+)+]
            };

            /// The fields' values in a run that has these settings.
            pub fn read(values: &$crate::settings::Values) -> Self {
                Self { $($($field: values.get($key),)+)+ }
            }
        }
    )+};
}

/// Declares an enum that a setting can choose from, with `OPTIONS` to list it.
///
/// Each variant gives its name and any aliases, a label and a summary.
///
/// ```
/// hopcache_engine::choices! {
///     enum Growth {
///         Linear = "linear", "By one", "Each ring is one hop wider.";
///         Doubling = "doubling" | "double", "Doubling", "Each ring is twice as wide.";
///     }
/// }
/// assert_eq!(Growth::OPTIONS[1].aliases, ["double"]);
/// ```
#[macro_export]
macro_rules! choices {
    ($(
        $(#[$meta:meta])* $vis:vis enum $enum:ident {
            $($variant:ident = $name:literal $(| $alias:literal)*, $label:literal, $summary:literal;)+
        }
    )+) => {$(
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $enum {
            $(#[doc = $summary] $variant,)+
        }

        impl $enum {
            /// The declaration of each variant.
            pub const OPTIONS: &[$crate::settings::Choice] =
                &[$($crate::settings::Choice::new($name, $label, $summary).or(&[$($alias),*]),)+];
        }

        impl $crate::settings::FromValue for $enum {
            fn from_value(value: &$crate::settings::Value) -> Self {
                match value.text() {
                    $($name => Self::$variant,)+
                    other => unreachable!("{other} was accepted but is no option"),
                }
            }
        }
    )+};
}
