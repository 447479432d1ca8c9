//! How Worlds is built, and how it shows itself.

use super::model::{WorldsView, worlds_view};
use super::picture::draw_worlds;
use crate::drawing::{Drawing, Point};
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::shared::{DrawOptions, DrawableView, Legend, LegendInputs, Table};

/// Builds the view. Gives none if the worlds are better shown as the main chart's grid of cards.
pub fn build(inputs: &ViewInputs) -> Result<Option<WorldsView>> {
    worlds_view(&inputs.context, inputs.step, &inputs.bins, &inputs.chart, inputs.options.decimals)
}

impl DrawableView for WorldsView {
    fn tables(&self, _shows_actual: bool) -> Vec<Table> {
        vec![self.table()]
    }

    fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        draw_worlds(self, size, options)
    }

    fn legend(&self, inputs: &LegendInputs) -> Legend {
        let has_actual = inputs.chart.is_settled && !inputs.chart.is_drawn();
        Legend { actual_switch: has_actual.then_some("★ the actual world"), ..Legend::default() }
    }
}
