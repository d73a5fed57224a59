//! One calculator's state. The form is the only source: every figure is a memo over the fields that it reads.

mod app;
mod clock;
pub mod events;
mod figures;
mod import_state;
mod settings;
mod store;

pub use app::{App, Notice};
pub use clock::today;
pub use figures::{Answer, Errors, Outline, Quoted, errors_of};
pub use import_state::{ImportStage, RequestToken, Source, Wanted};
pub use settings::{DroppedSnapshot, LookUp, SnapshotAt, is_web_address, usual_iss};

/// Something to do when the user asks.
pub type Action = std::sync::Arc<dyn Fn() + Send + Sync>;
