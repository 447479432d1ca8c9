//! TODO

mod axis;
mod cards;
mod columns;
mod extent;
mod facts;
mod grouping;
mod squares;

pub use axis::{Axis, chosen_slot, slot_names};
pub use cards::CardBins;
pub use columns::ColumnBins;
pub use extent::ValueRange;
pub use facts::{equation, fact, short, shown_share};
pub use grouping::{Bins, MOST_CARDS};
pub use squares::{SquareBins, is_a_map, map_slots};
