//! The Model panel's form, which describes a corridor without code.
//!
//! A [`Form`] holds the text of each [`Field`] exactly as it was typed, so it may be invalid. The
//! text is parsed each time it is used, and an error names the field at fault. [`Form::source`]
//! turns a valid form into an ordinary scenario: the engine knows nothing of forms.
//!
//! A *cell* is a position in the corridor, and a *stretch* is a range of cells such as `8 to 12`.
//! An *error* is how far a move or a reading is off, and a *bound* is the largest error. A
//! [`Profile`] names one of the three distributions of errors: that of a move, of a move on a
//! slippery cell, and of the sensor.
//!
//! Read `fields.rs` first, then `read.rs`, which parses the fields, and `write.rs`, which writes
//! the scenario. `weights.rs` checks tables of weights, `preview.rs` gives the panel its bars, and
//! `carry.rs` keeps a lesson's script when the form replaces its model.

mod carry;
mod fields;
mod preview;
mod read;
mod weights;
mod write;

pub use carry::{carried_part, with_carried_part};
pub use fields::{Field, Form, Profile};
