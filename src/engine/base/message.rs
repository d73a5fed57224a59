//! A message is a stable code with typed arguments. Its wording is in `crate::text`.

use std::{fmt, panic::RefUnwindSafe, sync::Arc};

use super::{Date, catalogue::Texts};

/// A value that a message mentions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arg<'a> {
    Number(f64),
    Date(Date),
    Text(&'a str),
    Key(Key),
}

/// An argument that stands for another text of the same catalogue.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Key(pub &'static str);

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
    Key: key => Arg::Key(*key),
}

/// Arguments by name, in the order of their fields.
pub type Args<'a> = Vec<(&'static str, Arg<'a>)>;

pub trait Message {
    fn code(&self) -> &'static str;
    fn args(&self) -> Args<'_>;
    /// The catalogues that hold its wording, unless those are the engine's own.
    fn texts(&self) -> Option<&'static Texts>;
}

/// A message of the code around the engine, such as a reader of files. It brings its own texts, so
/// the page downloads them only with that code.
#[derive(Clone)]
pub struct SharedMessage(pub Arc<dyn Message + Send + Sync + RefUnwindSafe>);

impl Message for SharedMessage {
    fn code(&self) -> &'static str {
        self.0.code()
    }

    fn args(&self) -> Args<'_> {
        self.0.args()
    }

    fn texts(&self) -> Option<&'static Texts> {
        self.0.texts()
    }
}

impl PartialEq for SharedMessage {
    fn eq(&self, other: &Self) -> bool {
        self.code() == other.code() && self.args() == other.args()
    }
}

impl fmt::Debug for SharedMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.code(), self.args())
    }
}

/// Declares an enum of messages. Each variant has its code, and its fields are its text's `{placeholders}`.
/// After `in` come its texts, if it has its own. After each `else` comes a variant that wraps another type of message.
///
/// Only a build with every feature makes every variant, so that build is the one that reports an unused one.
macro_rules! messages {
    (
        $(#[$attribute:meta])*
        pub enum $name:ident $(in $texts:ident)? {
            $($variant:ident $({ $($field:ident: $kind:ty),* })? = $code:literal,)*
        }
        $(else $wrapper:ident($inner:ty))*
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Debug, PartialEq)]
        #[cfg_attr(not(all(feature = "page", feature = "api")), allow(dead_code))]
        pub enum $name {
            $($variant $({ $($field: $kind),* })?,)*
            $($wrapper($inner),)*
        }

        impl $name {
            /// Every code of the type, with the names of its arguments.
            #[allow(dead_code, reason = "of some types only the tests read it")]
            pub const SIGNATURES: &[(&str, &[&str])] = &[$(($code, &[$($(stringify!($field)),*)?]),)*];
        }

        impl $crate::engine::base::message::Message for $name {
            fn code(&self) -> &'static str {
                match self {
                    $(Self::$variant { .. } => $code,)*
                    $(Self::$wrapper(inner) => inner.code(),)*
                }
            }

            fn args(&self) -> $crate::engine::base::message::Args<'_> {
                match self {
                    $(Self::$variant $({ $($field),* })? => {
                        vec![$($((stringify!($field), $crate::engine::base::message::ToArg::to_arg($field))),*)?]
                    })*
                    $(Self::$wrapper(inner) => inner.args(),)*
                }
            }

            fn texts(&self) -> Option<&'static $crate::engine::base::catalogue::Texts> {
                match self {
                    $(Self::$wrapper(inner) => inner.texts(),)*
                    _ => None$(.or(Some(&$texts)))?,
                }
            }
        }
    };
}

pub(crate) use messages;
