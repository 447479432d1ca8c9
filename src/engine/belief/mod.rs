//! K and p: the start, Oi, the update, Know and Bel, the past, and the fast paths.

mod backward;
mod class;
mod fine_grid;
mod initial;
mod likeliest;
mod line;
mod moments;
mod oi;
mod past;
mod progress;
mod questions;
mod sharing;
mod smoothing;
mod start;
mod totals;
mod trace;
mod transition_cache;
mod transitions;
mod uneven_totals;
mod update;

pub use class::OiClass;
pub use likeliest::likeliest;
pub use moments::tolerated;
pub use oi::fixed_class;
pub use past::{memory_for, memory_inside_program};
pub use questions::{Answer, WeightedQuery, answer, distribution, find, states_where, values};
pub use smoothing::smoothed;
pub use start::{candidates, initial};

pub use trace::{UpdateTrace, in_hindsight, trace, why_removed, would_allow};
pub use transitions::Transition;
pub use update::{BeliefUpdater, FastPathCounts, UpdateCaches};
