//! Scenery: the picture of where the agent stands, and the Doors view.
//!
//! A plan's choices and a game's outcome are shown beside [`Scenery`]. That is the scenario's doors
//! if its `view` block has any, and otherwise its map or its main chart. The Doors view is the same
//! doors alone, with the arithmetic of the step.
//!
//! A door has a *claim*, such as `tiger = left`, which says which of two things is behind it. It is
//! open from the step that opens it until an action changes a fluent that the claim reads. If that
//! is the opening step itself, the door is *stale*: it shows what was there before.
//!
//! Read `view.rs` first. `doors.rs` has the doors' data, `door_builder.rs` works it out, and
//! `door_picture.rs` draws it. `floor_strip.rs` draws a corridor that has very little room.
//!
//! # Invariants
//!
//! - An open door shows more than the agent knows only if the actual situation may be shown.
//! - While a game is played, a [`DoorsView`] holds nothing of the actual situation.

mod door_builder;
mod door_picture;
mod doors;
mod floor_strip;
mod view;

pub use door_builder::doors_view;
pub use doors::DoorsView;
pub use view::{Scenery, build_doors, has_doors};
