//! The Program view: where a run stands in a program, and what may happen next.
//!
//! It has a tree whose root is the present belief. Each *branch* is something that the agent may
//! observe, with its chance and the belief that would follow. The rest depends on the program:
//!
//! - An ordinary program has its text over the tree, with the next action marked (`preview.rs` and
//!   `listing.rs`).
//! - A `plan` has two tabs (`plan.rs`). *The whole plan* is the tree of the best choices. *This
//!   choice* writes out each choice's *worth*, as what it gains now plus what the best play gains
//!   afterwards. `decision.rs` has that data, `worth.rs` works it out, and `decision_picture.rs`
//!   and `explanation_picture.rs` draw it.
//!
//! Start with `view.rs`, which picks the program, and `model.rs`, which has the data. A branch
//! always comes after its parent in the list, and the root comes first.

mod decision;
mod decision_picture;
mod explanation_picture;
mod listing;
mod model;
mod plan;
mod preview;
mod tree_picture;
mod view;
mod worth;

pub use model::{ListingPiece, ProgramView};
pub use view::{applies, build, choice_labels};
