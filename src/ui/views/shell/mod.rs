//! What stands around every screen: the header, the footer with its settings, and the notices.

mod frame;
mod root;
mod settings;

pub use root::Root;
