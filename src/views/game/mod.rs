//! TODO

mod decisions;
mod model;
mod picture;
mod review;

pub use decisions::DecisionFinder;
pub use model::{GameMove, GameView, game};
pub use picture::draw_review;
pub use review::{GameReview, reckoning};
