//! How Over time is built, and how it shows itself. Every scenario offers it.

use super::model::{OverTimeView, over_time_view};
use super::picture::draw_over_time;
use crate::drawing::{Drawing, Point};
use crate::run::ReplayTimelineCache;
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::shared::{DrawOptions, DrawableView, Table};

pub fn build(inputs: &ViewInputs, replay: &mut ReplayTimelineCache) -> Result<OverTimeView> {
    over_time_view(&inputs.context, replay, inputs.step, inputs.options.decimals)
}

impl DrawableView for OverTimeView {
    fn tables(&self, _shows_actual: bool) -> Vec<Table> {
        vec![self.table()]
    }

    fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        draw_over_time(self, size, options)
    }
}
