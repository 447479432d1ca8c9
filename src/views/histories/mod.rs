//! TODO

mod model;
mod picture;
mod tree;

pub use model::{HistoriesView, lineage};
pub use picture::draw_histories;
pub use tree::HistoryTree;
