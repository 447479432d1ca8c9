//! The teaching material: lessons, quizzes, predictions and their marking.
//!
//! A [`Lesson`] is a built-in scenario, and a [`CoursePart`] is the core or a side trip. A student is
//! tested in two ways:
//!
//! - A *quiz* is a question that the author wrote into the script. `solution.rs` computes its
//!   answer, `marking.rs` compares a typed *response* with that answer, and `quiz.rs` gives the
//!   [`QuizStatus`] and the feedback. An [`AnswerKey`] holds the solutions of all a script's
//!   quizzes.
//! - A [`StudentPrediction`] is the student's guess at K and Bel after a step, made before seeing it. It
//!   needs nothing from the author, and [`judge`] marks it.
//!
//! Both recognise common mistakes, such as ignoring the prior, by redoing the update with the
//! mistake in it (`mistakes.rs`).
//!
//! An answer key depends only on the scenario and the seed, not on the steps that the student has
//! taken. Responses are stored as text and marked afresh whenever a grade is needed.
//!
//! The rest is independent: [`ask`] reads a student's own question, [`GLOSSARY`] defines
//! the paper's terms, and [`ProgressByLesson`] and [`LmsScore`] record how far a student has got.
//!
//! Read `quiz.rs` first.

mod arithmetic;
pub mod ask;
mod glossary;
mod lessons;
mod marking;
mod mistakes;
mod path;
mod prediction;
mod progress;
mod quiz;
mod score;
mod solution;

pub use glossary::{GLOSSARY, terms_in};
pub use lessons::{LESSONS, Lesson};
pub use path::{CoursePart, is_done};
pub use prediction::{ColumnGuess, MOST_GUESSES, PredictionResult, StudentPrediction, judge};
pub use progress::{LessonProgress, ProgressByLesson, read_progress};
pub use quiz::{
    AnswerKey, DisplayedAnswerOption, MarkedQuiz, QuizInputMode, QuizStatus, SHOWN, WrongAnswer,
};
pub use score::LmsScore;
