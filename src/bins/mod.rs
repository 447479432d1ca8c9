//! Sorts the states of K into the columns of a chart, onto cards, or into the squares of a map.

mod axis;
mod cards;
mod columns;
mod extent;
mod facts;
mod sorting;
mod squares;

pub use axis::{Axis, chosen_slot, slot_names};
pub use cards::Cards;
pub use columns::Columns;
pub use extent::Extent;
pub use facts::{equation, fact, short, shown_share};
pub use sorting::{Bins, MOST_CARDS};
pub use squares::{Squares, is_a_map, map_slots};
