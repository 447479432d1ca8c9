//! The game, whose tab is called Drive: the student makes a plan's decisions while the actual
//! situation is hidden.
//!
//! While the game is played, the stage shows the usual chart, map or doors, and a [`GameView`] gives
//! the buttons and the status line. Once the game is over, a [`GameReview`] takes the stage. Its
//! first tab is the *outcome*: what really happened, and the score. Its second is the *ledger*:
//! each decision beside the best one.
//!
//! Start with `view.rs`. The arithmetic is in `run::decisions` and `run::game_score`, and this
//! folder only puts it into words and pictures.
//!
//! Nothing in a `GameView` may depend on the actual situation, except through what the agent has
//! observed.

mod ledger_picture;
mod model;
mod outcome;
mod outcome_picture;
mod review;
mod view;

pub use model::{GameChoiceButton, GameView};
pub use review::GameReview;
pub use view::{applies, build};
