//! TODO

mod belief_chart;
mod captions;
mod chart;
mod context;
mod controls;
mod directives;
mod draw_options;
mod film;
mod film_of_map;
mod lanes;
mod moments;
mod options;
mod table;
mod view;

pub use belief_chart::{bars, bounded, ellipse, outline, spread};
pub use captions::{StepCaption, seen, spoken, voiced};
pub use chart::{Bell, Chart, Column, Ellipse, KStatus, Reading};
pub use context::{MOST_COLUMNS, RunContext};
pub use controls::{ActionRole, Argument, Control, controls, role, visible_places};
pub use directives::ActiveDirectives;
pub use draw_options::{BarAnnotations, DrawOptions, Highlight};
pub use film::{Filmstrip, Thumbnail};
pub use film_of_map::{Bounds, MapThumbnail};
pub use lanes::ColumnLayout;
pub use moments::{BeliefAfterAction, moments};
pub use options::{ExplanationTab, ViewOptions};
pub use table::{Table, row};
pub use view::{Legend, LegendInputs, LegendKey, TextLine, View, under_text};
