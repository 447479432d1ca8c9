//! Writes and recognises the step that *deals* a game: a lone `seed` statement.

/// The text of the step that starts game `number`.
pub fn deal(number: u64) -> String {
    format!("seed {number}")
}

/// The number of the game that `step` starts, or `None` if the step is not a lone `seed`.
pub fn dealt_by(step: &str) -> Option<&str> {
    step.strip_prefix("seed ").filter(|number| number.parse::<u64>().is_ok())
}
