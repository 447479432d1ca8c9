//! Lessons, exercises and marking.

mod glossary;
mod lessons;
mod marking;
mod prediction;
mod progress;
mod question_reader;
mod quiz;
mod score;
mod slips;
mod solution;

pub use glossary::{GLOSSARY, term_asked_for, terms_in};
pub use lessons::{LESSONS, Lesson};
pub use prediction::{Guess, MOST_GUESSES, Prediction, PredictionResult, judge};
pub use progress::{LessonProgress, Progress, read_progress};
pub use question_reader::understand;
pub use quiz::{AnswerInput, AnswerKey, Grade, MarkedQuiz, SHOWN};
pub use score::Score;
