//! The step that starts a game: a seed, and nothing else.

/// The step that deals the game with this number.
pub fn deal(number: u64) -> String {
    format!("seed {number}")
}

/// The number of the game that a step deals, if it does no more than that.
pub fn dealt_by(step: &str) -> Option<&str> {
    step.strip_prefix("seed ").filter(|number| number.parse::<u64>().is_ok())
}
