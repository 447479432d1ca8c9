//! The Program view: where a run stands in a program, and a tree of what may happen next.
//!
//! The tree's root is the present belief. Each *branch* is something that the agent may observe,
//! with its chance and the belief that would follow. Beside the tree stands one of two things:
//!
//! - for an ordinary program, its text with the next action marked (`preview.rs` and `listing.rs`);
//! - for a `plan`, what each of its choices is worth (`plan.rs`). The tree then follows the best
//!   one.
//!
//! Start with `view.rs`, which picks the program, and `model.rs`, which has the data. A branch
//! always comes after its parent in the list, and the root comes first.

mod listing;
mod model;
mod picture;
mod plan;
mod preview;
mod view;

pub use model::{ListingPiece, PlanChoice, ProgramView};
pub use view::{applies, build};
