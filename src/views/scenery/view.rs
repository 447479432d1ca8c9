//! Chooses the scenery of a step, and says how it and the Doors view show themselves.

use super::door_builder::doors_view;
use super::door_picture::{DoorDetail, draw_doors};
use super::doors::DoorsView;
use super::floor_strip::draw_floor_strip;
use crate::drawing::{Drawing, Point};
use crate::run::bins::is_a_map;
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::map::{MapView, map_view};
use crate::views::shared::{BarAnnotations, BeliefChart, DrawOptions, DrawableView, Table};
use borsh::{BorshDeserialize, BorshSerialize};

/// With less height than this, a corridor is drawn as a strip.
const LOWEST_CHART: f64 = 215.0;

pub fn has_doors(inputs: &ViewInputs) -> bool {
    !inputs.context.model().theory.hints.hiding_doors.is_empty()
}

/// Builds the doors at the step in view.
pub fn build_doors(inputs: &ViewInputs) -> Result<DoorsView> {
    doors_view(inputs, inputs.step, !inputs.is_in_a_game())
}

/// The picture of where the agent stands.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Scenery {
    Doors(DoorsView),
    Map(Box<MapView>),
    Chart(Box<BeliefChart>),
}

impl Scenery {
    /// The scenery at the step in view.
    pub fn new(inputs: &ViewInputs) -> Result<Scenery> {
        let ViewInputs { context, step, options, .. } = inputs;
        if has_doors(inputs) {
            return build_doors(inputs).map(Scenery::Doors);
        }
        if is_a_map(context.model())
            && let Some(squares) = context.timeline().map_squares(*step)?
        {
            let map = map_view(context, *step, &squares, options.decimals)?;
            return Ok(Scenery::Map(Box::new(map)));
        }
        Ok(Scenery::Chart(Box::new(inputs.chart.clone())))
    }

    pub fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        match self {
            Scenery::Doors(doors) => draw_doors(doors, size, DoorDetail::Brief, options),
            Scenery::Map(map) => map.picture(size, options),
            Scenery::Chart(chart) if chart.axis.is_some() && size.1 < LOWEST_CHART => {
                draw_floor_strip(chart, size, options)
            }
            Scenery::Chart(chart) => {
                // The scenery is where the agent stands, and not how it got there.
                let annotations = options
                    .annotations
                    .map(|all| BarAnnotations { likelihoods: None, ..all.clone() });
                chart.picture(size, DrawOptions { annotations: annotations.as_ref(), ..options })
            }
        }
    }

    pub fn as_view(&self) -> &dyn DrawableView {
        match self {
            Scenery::Doors(doors) => doors,
            Scenery::Map(map) => &**map,
            Scenery::Chart(chart) => &**chart,
        }
    }
}

impl DrawableView for DoorsView {
    fn tables(&self, shows_actual: bool) -> Vec<Table> {
        vec![self.table(shows_actual)]
    }

    fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        draw_doors(self, size, DoorDetail::Full, options)
    }

    fn spoken_belief(&self) -> Option<String> {
        Some(self.summary())
    }
}
