//! What the student has chosen to see of a plan or of a finished game.

/// The open tab of a plan or a finished game, and the choice that is explained.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DecidingDisplay {
    /// Whether the second tab is open: the whole plan, or each decision of the game.
    pub shows_details: bool,
    /// The choice that the student has clicked. With none, the best one is explained.
    pub explained_choice: Option<usize>,
}
