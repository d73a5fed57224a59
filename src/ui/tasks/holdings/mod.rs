//! The bonds that the user owns. They are kept in the browser, and never in the form, so no link holds them.

pub mod accounts;
pub mod merge;
pub mod portfolio;
pub mod refresh;
pub mod row;
pub mod selling;
pub mod settings;
pub mod storage;
pub mod undo;
