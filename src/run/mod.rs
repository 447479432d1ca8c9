//! A timeline of steps: undo, branches, traces, lessons, exercises, links.

mod axis;
mod bins;
mod controls;
mod exercise;
mod export;
mod lints;
mod report;
mod screen;
mod session;
mod timeline;

pub use crate::course::{LESSONS, Lesson};
pub use crate::files::{Branch, Field, Form, Profile, Sheet, Work};
pub use controls::{Argument, Control, Role};
pub use exercise::{Guess, Prediction, Quiz, Verdict};
pub use export::Export;
pub use report::{Options, Outcome, Report, run, run_with};
pub use screen::*;
pub use session::{Refusal, Reply, Request, Session, Tab, View};
