//! Lessons, exercises and marking.

mod lessons;

pub use lessons::{LESSONS, Lesson};
