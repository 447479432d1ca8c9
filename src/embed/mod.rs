//! The wasm boundary. The custom element, the worker and the messages to a course page are in `js/`.

mod exports;
mod instance;
mod messages;
mod widget;

pub use widget::Widget;
