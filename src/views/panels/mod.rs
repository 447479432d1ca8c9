//! Builds the data of the panels that stand around the stage.
//!
//! Each file serves one panel, and `views/build.rs` calls them. `notes.rs` is a short one to start
//! with.
//!
//! | File | What it builds |
//! |---|---|
//! | `notes.rs`, `text.rs` | the lesson's notes, as rich text |
//! | `ask.rs`, `ask_labels.rs` | *Ask*: questions that are answered again at each step |
//! | `ask_vocabulary.rs` | what Ask can offer questions about |
//! | `why.rs`, `inflows.rs` | *Why*: the arithmetic of a step's belief update, as tables |
//! | `small_multiples.rs` | the figure of all steps, and the charts of `whatif` statements |
//! | `buttons.rs` | the action buttons that a scenario names in its own words |
//! | `constants.rs`, `noise.rs` | the constants and noise charts that a student can adjust |
//! | `problems.rs` | errors and warnings |
//!
//! A *pointer* is a phrase of a note or a quiz that highlights part of the picture.
//!
//! What a panel returns is plain data that a worker can send. [`Asked`], [`SmallMultipleChart`] and
//! [`AdjustableConstant`] are released, so their fields must not change.

mod ask;
mod ask_labels;
mod ask_vocabulary;
mod buttons;
mod constants;
mod inflows;
mod noise;
mod notes;
mod problems;
mod small_multiples;
mod text;
mod why;

pub use ask::{Asked, QUESTIONS, ask};
pub use ask_labels::{AskQuestionLabel, question_labels};
pub use ask_vocabulary::VocabularyInputs;
pub use buttons::{ActionButton, action_buttons};
pub use constants::{AdjustableConstant, adjustable_constants};
pub use inflows::{IncomingWeight, inflows};
pub use noise::{NOTCHES, NoiseChart};
pub use notes::{LessonNote, filled_notes};
pub use problems::{alert, problems};
pub use small_multiples::{SmallMultipleChart, figure, what_if_panel};
pub use text::{Block, RichText, RichTextBuilder, RichTextPart, blocks, direction, with_terms};
pub use why::{TRACED_ACTIONS, why};
