//! TODO

mod ask;
mod ask_labels;
mod buttons;
mod constants;
mod noise;
mod notes;
mod problems;
mod small_multiples;
mod text;
mod why;

pub use ask::{Asked, QUESTIONS, ask};
pub use ask_labels::{QuestionLabel, captions, suggestions};
pub use buttons::{ActionButton, orders};
pub use constants::{AdjustableConstant, adjustable_constants};
pub use noise::{NOTCHES, NoiseChart};
pub use notes::{Note, filled_notes};
pub use problems::{alert, problems};
pub use small_multiples::{FigurePanel, aside, figure};
pub use text::{HighlightResolver, RichText, RichTextPart, direction, with_terms};
pub use why::{TRACED_ACTIONS, why};
