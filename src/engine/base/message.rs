//! Something to say: a stable code with typed arguments. Its wording is in `crate::text`.

use super::Date;

/// A value that a message mentions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arg<'a> {
    Number(f64),
    Date(Date),
    Text(&'a str),
}

pub trait ToArg {
    fn to_arg(&self) -> Arg<'_>;
}

macro_rules! to_arg {
    ($($kind:ty: $value:ident => $arg:expr,)*) => {
        $(impl ToArg for $kind {
            fn to_arg(&self) -> Arg<'_> {
                let $value = self;
                $arg
            }
        })*
    };
}

to_arg! {
    f64: number => Arg::Number(*number),
    i32: number => Arg::Number((*number).into()),
    usize: number => Arg::Number(*number as f64),
    Date: date => Arg::Date(*date),
    String: text => Arg::Text(text),
    &str: text => Arg::Text(text),
}

/// Arguments by name, in the order of their fields.
pub type Args<'a> = Vec<(&'static str, Arg<'a>)>;

pub trait Message {
    /// Every code of the type, with the names of its arguments.
    #[cfg(any(test, feature = "page", feature = "api"))]
    const SIGNATURES: &[(&str, &[&str])];

    fn code(&self) -> &'static str;

    fn args(&self) -> Args<'_>;
}

/// Declares an enum of messages. Each variant has its code, and its fields are its text's `{placeholders}`.
/// After `else` may come one variant that holds a message of another type.
///
/// Only a build with every feature makes every variant, so that build is the one that reports an unused one.
macro_rules! messages {
    (
        $(#[$attribute:meta])*
        pub enum $name:ident {
            $($variant:ident $({ $($field:ident: $kind:ty),* })? = $code:literal,)*
        }
        $(else $wrapper:ident($inner:ty))?
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(not(all(feature = "page", feature = "api")), allow(dead_code))]
        pub enum $name {
            $($variant $({ $($field: $kind),* })?,)*
            $($wrapper($inner),)?
        }

        impl $crate::engine::base::message::Message for $name {
            #[cfg(any(test, feature = "page", feature = "api"))]
            const SIGNATURES: &[(&str, &[&str])] = &[$(($code, &[$($(stringify!($field)),*)?]),)*];

            fn code(&self) -> &'static str {
                match self {
                    $(Self::$variant { .. } => $code,)*
                    $(Self::$wrapper(inner) => inner.code(),)?
                }
            }

            fn args(&self) -> $crate::engine::base::message::Args<'_> {
                match self {
                    $(Self::$variant $({ $($field),* })? => {
                        Vec::from([$($((stringify!($field), $crate::engine::base::message::ToArg::to_arg($field))),*)?])
                    })*
                    $(Self::$wrapper(inner) => inner.args(),)?
                }
            }
        }
    };
}

pub(crate) use messages;
