//! A timeline of steps: undo, branches, traces, lessons, exercises, links.

mod axis;
mod bins;
mod controls;
mod exercise;
mod export;
mod form;
mod lessons;
mod link;
mod lints;
mod report;
mod screen;
mod session;
mod sheet;
mod timeline;
mod work;

pub use controls::{Argument, Control, Role};
pub use exercise::{Guess, Prediction, Quiz, Verdict};
pub use export::Export;
pub use form::{Field, Form, Profile};
pub use lessons::{LESSONS, Lesson};
pub use report::{Options, Outcome, Report, run, run_with};
pub use screen::*;
pub use session::{Refusal, Reply, Request, Session, Tab, View};
pub use sheet::Sheet;
pub use work::{Branch, Work};
