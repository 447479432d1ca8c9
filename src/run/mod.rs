//! Runs a scenario's script step by step, and reports the answers.
//!
//! A *step* is one `do` statement and the statements up to the next one. Step 0 is all that comes
//! before the first `do`. A [`CompiledScript`] is a compiled scenario cut into steps, and a [`Timeline`]
//! records the steps taken so far, with what was observed and answered in each.
//!
//! A timeline has two kinds of user. [`run`] follows a whole script once and returns a [`Report`].
//! A [`ScenarioRun`] serves the page: it follows a [`StepSequence`], which is some of the script's
//! steps and then the student's own, and rewinds when the path changes.
//!
//! Invariants:
//!
//! - A step that fails stays in the timeline, and leaves the state as it was.
//! - Steps are deterministic, so only some states are stored and the rest are recomputed.
//! - What an engine remembers of the past is fixed when its timeline is made. A step or a question
//!   that needs more gets a new timeline (see [`ReplayTimelineCache`]).
//! - An interruption by the watcher is never stored as a result (see [`caught`]).
//!
//! Read `script.rs` first, then `timeline.rs`. [`words`] and [`EvaluatedProse`] turn answers into text, and
//! [`bins`] groups states for charts and quizzes.

pub mod bins;
mod checkpoints;
mod deal;
mod decisions;
mod default_plan;
mod game_score;
mod json;
mod map_squares;
mod options;
mod path;
mod prose;
mod replay;
mod report;
mod script;
mod timeline;
pub mod words;

pub use deal::{deal, dealt_by};
pub use decisions::{Decision, StepToChoiceMatcher};
pub use game_score::{GameScore, RevealedRewards, reward_range};
pub use json::to_json;
pub use map_squares::draws_the_map;
pub use options::right_options;
pub use path::{ScenarioRun, StepSequence};
pub use prose::{EvaluatedProse, EvaluatedProsePart};
pub use replay::ReplayTimelineCache;
pub use report::{Options, Outcome, Report, no_next_step, run, run_with};
pub use script::{CompiledScript, TYPED_TEXT_OFFSET};
pub use timeline::{ExecutedStep, Timeline, caught};
