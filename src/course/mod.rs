//! Lessons, exercises and marking.

mod glossary;
mod lessons;
mod marking;
mod prediction;
mod progress;
mod quiz;
mod score;
mod slips;
mod solution;

pub use glossary::{GLOSSARY, term_asked_for, terms_in};
pub use lessons::{LESSONS, Lesson};
pub use prediction::{Guess, MOST_GUESSES, Prediction, Verdict, judge};
pub use progress::{Achievement, Progress, read_progress};
pub use quiz::{AnswerKey, Grade, Manner, Marked, Quiz, SHOWN};
pub use score::Score;
