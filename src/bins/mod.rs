//! Sorts the states of K into the columns of a chart, or onto cards.

mod axis;
mod cards;
mod columns;
mod extent;
mod facts;
mod sorting;

pub use axis::{Axis, chosen_slot, slot_names};
pub use cards::Cards;
pub use columns::Columns;
pub use extent::Extent;
pub use facts::{equation, fact, short, shown_share};
pub use sorting::{Bins, MOST_CARDS};
