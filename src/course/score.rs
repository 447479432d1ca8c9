//! The score that is reported to a learning management system.

use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct LmsScore {
    /// From 0 to 1: the share of the quizzes that are right or, with none, of the steps taken.
    pub score: f64,
    /// How many quizzes are answered correctly, out of `total`.
    pub right: usize,
    pub total: usize,
    /// The step reached, out of `last`.
    pub step: usize,
    pub last: usize,
}

impl LmsScore {
    pub fn new((right, total): (usize, usize), step: usize, last: usize) -> LmsScore {
        let (done, all) = if total > 0 { (right, total) } else { (step, last.max(1)) };
        LmsScore { score: done as f64 / all as f64, right, total, step, last }
    }
}

#[cfg(test)]
mod tests {
    use super::LmsScore;

    #[test]
    fn quizzes_count_where_there_are_any_and_steps_where_not() {
        assert_eq!(LmsScore::new((1, 4), 8, 8).score, 0.25);
        assert_eq!(LmsScore::new((0, 0), 6, 8).score, 0.75);
        assert_eq!(LmsScore::new((0, 0), 0, 0).score, 0.0);
    }
}
