//! The wasm boundary: everything that JavaScript can call.
//!
//! - `instance.rs` is one mounted app, as the custom element drives it. Read it first.
//! - `messages.rs` has the messages that the element sends to an instance.
//! - `exports.rs` has the functions that need no mounted app, such as the worker's `compute`.
//! - `widget.rs` is the released interface for a program that mounts the app itself.
//!
//! The custom element, the worker and the messages to a course page are in `js/`. Those scripts
//! rely on the exported names and on the shapes in `js/messages.d.ts`, so change both sides
//! together.

mod exports;
mod instance;
mod messages;
mod widget;

pub use widget::Widget;
