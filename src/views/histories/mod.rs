//! The Histories view: K as a tree of situations, with time running down.
//!
//! A *row* is K at one moment, that is, at the start or after an action. A *lane* is a vertical
//! strip for one bin of states. A *node* is one history up to a moment or, where histories are
//! many, all those that end in one lane. An *edge* leads to a node from its parent in the row
//! above. Under the last row stand the bars of Bel that its nodes add up to.
//!
//! Read `view.rs` first. `tree.rs` builds the [`tree::HistoryTree`], which refers to the engine's
//! states. `model.rs` turns the tree into the plain [`HistoriesView`], and `picture.rs` draws that
//! where `layout.rs` says.
//!
//! # Invariants
//!
//! - The tree and the view have the same rows and nodes, so a row and an index name a node in both.
//! - There is at least one row, and the nodes of the first row have no parents.
//! - The nodes of a row are in the order of their lanes.

mod layout;
mod model;
mod picture;
mod tree;
mod view;

pub use model::HistoriesView;
pub use tree::{HistoryTree, HistoryTreeWithEngine};
pub use view::{applies, build};
