//! `ChartContents`: what the canvas shows, taken from the page's state.

use crate::course::ColumnGuess;
use crate::drawing::{Drawing, Point};
use crate::state::PageState;
use crate::views::bars::draw_chart;
use crate::views::particles::{ExactBeliefBackground, STAGES};
use crate::views::shared::{DrawOptions, Highlight, UpdateStages};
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
    /// The stage of the update that the student has stopped on, and how often they have replayed.
    update_stage: Option<u8>,
    replays: usize,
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
            update_stage: state.selections.update_stage,
            replays: state.selections.replays,
            highlight: state.highlight().cloned(),
        }
    }

    pub fn has_particles(&self) -> bool {
        matches!(self.view_model.content, StageContent::Particles(_))
    }

    /// Whether the canvas shows the step's update in stages.
    pub fn has_update(&self) -> bool {
        self.last_update_stage().is_some()
    }

    /// The number of the update's stage that the picture ends on.
    fn last_update_stage(&self) -> Option<u8> {
        let update = self.view_model.bar_annotations.update.as_ref()?;
        self.guesses.is_none().then(|| self.update_stage.unwrap_or(update.final_stage))
    }

    /// Whether an animation that began for `old` may go on.
    pub fn is_same_moment(&self, old: &ChartContents) -> bool {
        self.view_model.step == old.view_model.step
            && self.stage == old.stage
            && self.update_stage == old.update_stage
            && self.replays == old.replays
    }

    /// How many stages to play after showing another moment, `old`. A jump between steps plays none.
    pub fn stages_to_play(&self, old: &ChartContents) -> Option<u8> {
        let all =
            if self.has_particles() { self.stage } else { self.last_update_stage().unwrap_or(1) };
        match self.view_model.step.checked_sub(old.view_model.step)? {
            0 if self.replays > old.replays => Some(all),
            0 => Some(1),
            1 => Some(all),
            _ => None,
        }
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
        let stages_remaining =
            self.last_update_stage().map_or(0, |last| UpdateStages::COUNT.saturating_sub(last));
        DrawOptions {
            stages_remaining: stages_remaining.into(),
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
