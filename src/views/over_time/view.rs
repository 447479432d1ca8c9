//! How Over time is built, and how it shows itself. Every scenario offers it.

use super::model::{OverTimeView, over_time_view};
use super::picture::draw_over_time;
use crate::drawing::{Colour, Drawing, Point};
use crate::run::ReplayTimelineCache;
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::shared::{
    DrawOptions, DrawableView, ExportCaptionParagraph, Legend, LegendEntry, LegendInputs, Table,
    under_text,
};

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

    fn picture_for_file(&self, size: Point, options: DrawOptions) -> Drawing {
        let key = "Dashed: believed at the time. Solid: believed about it now.";
        under_text(&[ExportCaptionParagraph::plain(Colour::Muted, key)], size, |size| {
            self.picture(size, options)
        })
    }

    fn legend(&self, _inputs: &LegendInputs) -> Legend {
        let keys = vec![
            LegendEntry { class: "before", text: "believed at the time" },
            LegendEntry { class: "now", text: "believed about it now" },
        ];
        Legend { keys, ..Legend::default() }
    }
}
