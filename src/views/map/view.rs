//! When Map is offered, how it is built, and how it shows itself.

use super::flows::flows;
use super::model::{MapView, map_view};
use super::picture::draw_map;
use crate::drawing::{Drawing, Point};
use crate::run::bins::{MapSquareBins, map_slots};
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::shared::{DrawOptions, DrawableView, Legend, LegendInputs, Table};

/// Map needs two fluents to be its coordinates.
pub fn applies(inputs: &ViewInputs) -> Result<bool> {
    Ok(map_slots(inputs.context.engine())?.is_some())
}

pub fn build(inputs: &ViewInputs, squares: &MapSquareBins) -> Result<MapView> {
    let map = map_view(&inputs.context, inputs.step, squares, inputs.options.decimals)?;
    let flows = inputs.traces.last().map(|trace| flows(inputs.context.model(), squares, trace));
    Ok(MapView { flows: flows.unwrap_or_default(), ..map })
}

impl DrawableView for MapView {
    fn tables(&self, shows_actual: bool) -> Vec<Table> {
        self.as_tables(shows_actual)
    }

    fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        draw_map(self, size, options)
    }

    fn legend(&self, _inputs: &LegendInputs) -> Legend {
        let label = match self.robot {
            Some(robot) if robot.is_settled => "show the true robot",
            _ => "show its likeliest square",
        };
        Legend { actual_switch: Some(label), ..Legend::default() }
    }

    fn spoken_belief(&self) -> Option<String> {
        Some(self.summary())
    }
}
