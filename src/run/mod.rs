//! A script's timeline, and its report.

pub mod bins;
mod checkpoints;
mod choices;
mod deal;
mod json;
mod map_squares;
mod path;
mod prose;
mod replay;
mod report;
mod script;
mod timeline;
pub mod words;

pub use deal::{deal, dealt_by};
pub use json::to_json;
pub use map_squares::draws_the_map;
pub use path::{Run, StepPath};
pub use prose::{Prose, ProsePart};
pub use replay::Replay;
pub use report::{Options, Outcome, Report, no_next_step, run, run_with};
pub use script::{ELSEWHERE, Script};
pub use timeline::{Step, Timeline, caught};
