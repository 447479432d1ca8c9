//! The Model panel: a corridor described without code.

mod fields;
mod preview;
mod read;
mod write;

pub use fields::{Field, Form, Profile};
