//! The components that belong to a single view, in one file for each view.
//!
//! A view's data, tables and picture are in the folder of the same name in `crate::views`. A view
//! has a file here only if it needs HTML of its own: text, cards or controls. The other views are
//! drawn whole by `ui/chart`.
//!
//! `ui/stage/layout.rs` chooses among these components, so read that file first. Nothing here
//! imports the stage.

mod axioms;
mod bars;
mod clauses;
mod game;
mod particles;
mod program;
mod worlds;

pub use axioms::{AxiomList, AxiomListProps, AxiomsAtWork};
pub use bars::update_stage_picker;
pub use clauses::{ClauseStrip, ClauseStripProps};
pub use game::{GameControls, GameControlsProps};
pub use particles::{ParticleFilterControls, particle_stages};
pub use program::{deciding_tabs, program_listing};
pub use worlds::WorldCards;
