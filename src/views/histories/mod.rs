//! TODO

mod model;
mod picture;
mod tree;
mod view;

pub use model::HistoriesView;
pub use tree::HistoryTree;
pub use view::{applies, build};
