//! The released request and result types: plain data, with no logic.

mod accounts;
mod compare;
mod deal;
mod explain;
mod holdings;
mod index;
mod market;
mod position;
mod request;
mod result;
mod scenario;
mod schedule;
mod screen;
mod selling;
mod terms;

pub use accounts::*;
pub use compare::*;
pub use deal::*;
pub use explain::*;
pub use holdings::*;
pub use index::*;
pub use market::*;
pub use position::*;
pub use request::*;
pub use result::*;
pub use scenario::*;
pub use schedule::*;
pub use screen::*;
pub use selling::*;
pub use terms::*;
