//! Plain data for each view, and exports of it. The page computes nothing itself.

mod ask;
mod bars;
mod chart;
mod controls;
mod export;
mod film;
mod labels;
mod marks;
mod panels;
mod problems;
mod scene;
mod situations;
mod table;
mod view;
mod whole;
mod why;

pub use ask::{Asked, QUESTIONS};
pub use chart::{Bell, Chart, Column, Ellipse, Reading, Standing};
pub use controls::{Argument, Control, Role, controls};
pub use export::{csv, latex, scenario};
pub use film::{Film, Thumb};
pub use marks::chart_at;
pub use panels::{Panel, figure};
pub use scene::Scene;
pub use situations::{Edge, Node, Situations};
pub use table::Table;
pub use view::{Tab, View};
pub use whole::{Knob, Screen};
