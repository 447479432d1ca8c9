//! The types and helpers that several views use.
//!
//! Start with `view.rs` for the [`DrawableView`] trait, `context.rs` for how a view reads a run, and
//! `chart.rs` for the main chart's data, which `belief_chart.rs` fills in.
//!
//! # Terms
//!
//! - *K* is the set of situations that the agent considers possible, and *Bel* is its degree of
//!   belief. *ℓ* is the likelihood of an action.
//! - The *axis* is the numeric fluent along a chart, and a *cell* is one of its values.
//! - A *bin* is a group of states that are drawn as one: a column of cells, a square of a map, or
//!   a *card*, which stands for one world where there is no axis.
//! - The *filmstrip* is the row of thumbnails under the stage, one for each step.
//! - A *moment* is the belief between two primitive actions. One step may span several.
//!
//! # Invariants
//!
//! - The types that `lib.rs` exports, such as [`BeliefChart`], [`Table`] and [`Control`], are released.
//!   Their fields and variants must not change.
//! - A [`RunContext`]'s filmstrip has a summary of every step of its run, along the same axis.

mod belief_chart;
mod captions;
mod chart;
mod column_layout;
mod context;
mod controls;
mod deciding;
mod directives;
mod draw_options;
mod filmstrip;
mod gaussian_annotations;
mod gaussian_axes;
mod map_thumbnail;
mod moments;
mod options;
mod plain_words;
mod share_format;
mod table;
mod update_stages;
mod view;

pub use belief_chart::{bars, bell, bounded, comparable_bars, ellipse, outline, spread};
pub use captions::{StepCaption, action_in_words, observation_in_words, spoken};
pub use chart::{BeliefChart, Bell, ChartColumn, Ellipse, KStatus, Reading};
pub use column_layout::ChartColumnLayout;
pub use context::{MOST_COLUMNS, RunContext};
pub use controls::{ActionRole, Argument, Control, controls, role, visible_places};
pub use deciding::DecidingDisplay;
pub use directives::{ActiveViewDirectives, FollowedProgram, ScriptedParticleSettings};
pub use draw_options::{
    BarAnnotations, BarLandmark, DrawOptions, ExplanationSubject, Highlight, HistoryNodeId,
};
pub use filmstrip::{StepSummaryCache, Thumbnail};
pub use gaussian_annotations::{GaussianAnnotations, GaussianCaption, ReadingBand};
pub use gaussian_axes::{GaussianAxes, GaussianExtent, Interval};
pub use map_thumbnail::{MapRect, MapThumbnail};
pub use moments::{BeliefAtMoment, moments};
pub use options::{ExplanationTab, ViewOptions};
pub use plain_words::{
    observation_in_plain_words, percentage, situation_name, without_underscores,
};
pub use share_format::{ShareFormat, brief, comparable_labels, labels_from_texts};
pub use table::{Table, row};
pub use update_stages::{
    ChartNote, MovePiece, MoveStages, ReadingStages, ShareLabel, UpdateKind, UpdateStages,
};
pub use view::{
    DrawableView, ExportCaptionParagraph, Legend, LegendEntry, LegendInputs, stacked, under_text,
};
