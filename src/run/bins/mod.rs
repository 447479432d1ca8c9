//! Groups the states of a belief into *bins*, for charts, predictions and quizzes.
//!
//! There are three kinds of bin, and [`Bins`] holds any one kind:
//!
//! - A *column* is a range of values of one numeric fluent, the one on the [`AxisFluent`].
//! - A *square* is a column of each of two numeric fluents. Squares make up a map.
//! - A *card* is one combination of the present values of all fluents. Cards are used when no
//!   numeric fluent is on the axis.
//!
//! A *slot* is a fluent with its arguments fixed, so it has one value in each state. A *cell* is
//! one of the evenly spaced values of a numeric slot. A column holds one cell, or several if there
//! would otherwise be too many columns.
//!
//! Bins are numbered from 0, and a state is in at most one. A bin that has no state of K has the
//! weight `None`, which differs from a weight of 0: the agent knows that it is not there, rather
//! than only believing so.
//!
//! Read `grouping.rs` first.

mod axis;
mod cards;
mod columns;
mod facts;
mod grouping;
mod squares;
mod value_range;

pub use axis::{AxisFluent, chosen_slot, slot_names};
pub use cards::WorldCardBins;
pub use columns::ColumnBins;
pub use facts::{equation, fact, short, shown_share};
pub use grouping::{Bins, MOST_CARDS};
pub use squares::{MapSquareBins, is_a_map, map_slots};
pub use value_range::ValueRange;
