//! The Model panel: a corridor described without code.

mod fields;
mod preview;
mod read;
mod weights;
mod write;

pub use fields::{Field, Form, Profile};
