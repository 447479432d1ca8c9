//! Drawings on the page: the chart on a canvas, and the smaller pictures as SVG.

mod canvas;
mod easel;
mod exhibit;
mod fitted;
mod gestures;
mod paint;
mod svg;
mod watch;

pub use canvas::{Canvas, Prerendered};
pub use exhibit::ChartContents;
pub use fitted::Fitted;
pub use svg::svg;
