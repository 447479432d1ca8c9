//! Homework: what an instructor sets, and how far a student has got with it.
//!
//! - An [`Assignment`] is a list of *parts*, each a built-in lesson or a scenario of the
//!   instructor's own. The quizzes of its parts are its *questions*, and each is worth some points.
//!   An assignment with no marks is a course of the instructor's own.
//! - An [`Attempt`] is what one student has answered to one question. It is *closed* once the
//!   answer is right, the tries are used up, or the student has asked to see the answer.
//! - [`Homework`] is an assignment together with one student's [`StudentProgress`].
//!
//! `file.rs` is the TOML file that the instructor keeps. `link.rs` packs homework into a URL, or
//! into a *bookmark* for a course system. `storage.rs` is what a browser keeps.
//!
//! # Invariants
//!
//! - A student's id is their seed, so the same id always gets the same numbers.
//! - With marks, nothing reopens a closed attempt, not even an older copy of the progress.
//! - The points that a student sees come from stored statuses. Marking never trusts those: it
//!   grades the answers afresh.
//!
//! Read `definition.rs` first, and then `homework.rs`.

mod definition;
mod file;
mod homework;
mod link;
mod progress;
mod storage;

pub use definition::{Assignment, MAX_TRIES, Part, Question};
pub use homework::{Homework, Tally};
pub use progress::{Attempt, AttemptStatus, StudentProgress};
pub use storage::HomeworkStorage;
