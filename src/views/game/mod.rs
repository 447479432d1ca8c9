//! TODO

mod decisions;
mod model;
mod picture;
mod review;
mod view;

pub use decisions::DecisionFinder;
pub use model::{GameMove, GameView};
pub use review::GameReview;
pub use view::{applies, build, started_at};
