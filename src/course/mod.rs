//! Lessons, exercises and marking.

mod lessons;
mod marking;
mod prediction;
mod quiz;
mod score;

pub use lessons::{LESSONS, Lesson};
pub use prediction::{Guess, MOST_GUESSES, Prediction, Verdict, judge};
pub use quiz::{AnswerKey, Quiz};
pub use score::Score;
