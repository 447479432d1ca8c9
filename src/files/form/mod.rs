//! The Model panel: a corridor described without code.

mod carry;
mod fields;
mod preview;
mod read;
mod weights;
mod write;

pub use carry::{carried_part, with_carried_part};
pub use fields::{Field, Form, Profile};
