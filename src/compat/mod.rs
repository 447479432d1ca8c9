//! The released Rust interface for stepping through a scenario: `Session::respond`, its [`Reply`]
//! and the [`Screen`] in that.
//!
//! Programs have been written against these types, so they keep their fields and variants for good.
//! The page does not use them. It uses `views::ViewModel`, which is free to change.
//!
//! Start with `respond.rs`. `screen.rs` copies what the view model has too, and builds the rest:
//! plain-text notes and quizzes, the list of axioms, and the diagram in [`situations`].
//!
//! # Invariants
//!
//! - Nothing here is built unless `Session::respond` is called.
//! - Only `lib.rs` imports this module.
//! - The types that a `Screen` shares with the view model, such as `Table` and `Reading`, are
//!   released too. `lib.rs` lists them, under the names that they were released with.

mod quiz;
mod respond;
mod screen;
mod situations;

pub use quiz::Quiz;
pub use respond::Reply;
pub use screen::Screen;
pub use situations::{SituationEdge, SituationNode, SituationsDiagram};
