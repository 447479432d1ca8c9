//! TODO

mod belief_chart;
mod captions;
mod chart;
mod controls;
mod cues;
mod film;
mod film_of_map;
mod lanes;
mod moments;
mod options;
pub mod scene;
mod table;

pub use belief_chart::{bars, bounded, ellipse, outline, spread};
pub use captions::{StepCaption, seen, spoken, voiced};
pub use chart::{Bell, Chart, Column, Ellipse, KStatus, Reading};
pub use controls::{ActionRole, Argument, Control, controls, role, visible_places};
pub use cues::ActiveDirectives;
pub use film::{Filmstrip, Thumbnail};
pub use film_of_map::{Bounds, MapThumbnail};
pub use lanes::ColumnLayout;
pub use moments::{BeliefAfterAction, moments};
pub use options::{ExplanationTab, ViewOptions};
pub use scene::{MOST_COLUMNS, RunContext};
pub use table::{Table, row};
