//! TODO

pub mod axioms;
pub mod bars;
pub mod game;
pub mod histories;
pub mod map;
pub mod over_time;
pub mod panels;
pub mod particles;
pub mod program;
pub mod shared;
pub mod situations;
mod stage;
mod stage_picture;
mod staging;
mod view_model;
pub mod worlds;

pub use stage::{StageContent, ViewInputs, ViewSelection};
pub use stage_picture::{draw_view, whole_view};
pub use staging::{BarAnnotations, Staging};
pub use view_model::{AdjustableConstant, Screen};
