//! Pictures. Each is a list of shapes, which plotters paints on the canvas or which is written as SVG.

mod bars;
mod canvas;
mod corridor;
mod gaussian;
mod paint;
mod shapes;
mod small;

pub use canvas::canvas;
pub use small::{diagram, figure, panel, picture, thumb};

/// Whether the chart is a picture, rather than cards.
pub fn is_drawn(chart: &crate::Chart) -> bool {
    chart.axis.is_some() || chart.bell.is_some() || !chart.ellipses.is_empty()
}
