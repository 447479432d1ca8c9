//! K and p: the start, Oi, the update, Know and Bel, the past, and the fast paths.

mod class;
mod line;
mod oi;
mod past;
mod progress;
mod questions;
mod sharing;
mod start;
mod totals;
mod trace;
mod update;

pub use class::Class;
pub use oi::fixed_class;
pub use past::memory_for;
pub use questions::{Answer, Weighing, answer, distribution, find, no_belief, values};
pub use start::{candidates, initial};
pub use totals::uneven_totals;
pub use trace::{Trace, Transition, trace, why_removed, would_allow};
pub use update::{Learnt, Updater};
