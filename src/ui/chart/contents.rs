//! `ChartContents`: what the canvas shows, taken from the page's state.

use crate::course::ColumnGuess;
use crate::drawing::{Drawing, Point};
use crate::state::PageState;
use crate::views::bars::draw_chart;
use crate::views::particles::{ExactBeliefBackground, STAGES};
use crate::views::shared::{DrawOptions, Highlight};
use crate::views::{StageContent, ViewModel};
use std::rc::Rc;
use yew::Properties;

/// With no more columns than this, the axis goes up to 1 for a guess, so as to give nothing away.
const FEW_COLUMNS: usize = 24;

#[derive(Clone, Default, PartialEq, Properties)]
pub struct ChartContents {
    pub view_model: Rc<ViewModel>,
    pub is_dark: bool,
    shows_robot: bool,
    guesses: Option<Vec<ColumnGuess>>,
    is_guessing: bool,
    /// How many of the particles' stages to show.
    pub stage: u8,
    highlight: Option<Highlight>,
}

impl ChartContents {
    pub fn new(state: &PageState) -> ChartContents {
        let view_model = &state.view_model;
        ChartContents {
            view_model: view_model.clone(),
            is_dark: state.settings.is_dark(),
            shows_robot: state.shows_actual(),
            guesses: state.view.prediction.as_ref().map(|prediction| prediction.guesses.clone()),
            is_guessing: state.is_guessing(),
            stage: state.selections.particle_stage.unwrap_or(STAGES),
            highlight: state.highlight().cloned(),
        }
    }

    pub fn has_particles(&self) -> bool {
        matches!(self.view_model.content, StageContent::Particles(_))
    }

    /// Whether the canvas shows the main chart's columns, which the pointer can pick.
    pub fn has_columns(&self) -> bool {
        let is_map = matches!(&self.view_model.content, StageContent::Particles(cloud) if matches!(cloud.background, ExactBeliefBackground::Map(_)));
        self.view_model.chart.axis.is_some() && !is_map
    }

    /// Draws one frame. An animation of particles runs through the `stages` stages that end at
    /// `self.stage`.
    pub fn draw(&self, size: Point, options: DrawOptions, stages: u8) -> Drawing {
        match &self.view_model.content {
            StageContent::Particles(particles) => {
                let stage = f64::from(self.stage) - options.animation_remaining * f64::from(stages);
                particles.picture_at(stage, size, options)
            }
            _ => draw_chart(&self.view_model.chart, size, options),
        }
    }

    /// Returns the options for drawing the chart when it is not being animated.
    pub fn draw_options(&self) -> DrawOptions<'_> {
        let is_full_height =
            self.guesses.is_some() && self.view_model.chart.columns.len() <= FEW_COLUMNS;
        DrawOptions {
            shows_robot: self.shows_robot,
            guesses: self.guesses.as_deref(),
            is_guessing: self.is_guessing,
            annotations: Some(&self.view_model.bar_annotations),
            highlight: self.highlight.as_ref(),
            top: if is_full_height { 1.0 } else { 0.0 },
            ..DrawOptions::default()
        }
    }
}
