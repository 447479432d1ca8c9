//! What every view is built from.

use super::bars::chart;
use super::panels::TRACED_ACTIONS;
use super::shared::{ActiveViewDirectives, BeliefChart, RunContext, ViewOptions};
use crate::course::AnswerKey;
use crate::engine::{RunState, UpdateTrace};
use crate::files::Work;
use crate::run::bins::Bins;
use crate::run::dealt_by;
use crate::syntax::{Result, StageView};
use crate::theory::Program;

/// One step of a run and how the student is looking at it, with the results that several views
/// need.
pub struct ViewInputs<'a> {
    pub context: RunContext<'a>,
    pub answer_key: &'a AnswerKey,
    pub work: &'a Work,
    pub options: &'a ViewOptions,
    /// The number of the step in view.
    pub step: usize,
    /// The belief and the actual situation after that step.
    pub now: RunState,
    /// How the step's last few actions changed the belief.
    pub traces: Vec<UpdateTrace>,
    /// The step's main chart, and how states are grouped into its columns.
    pub chart: BeliefChart,
    pub bins: Bins,
    /// What the script has said about the stage so far.
    pub directives: ActiveViewDirectives<'a>,
}

impl<'a> ViewInputs<'a> {
    /// Gathers the inputs for the work's step. The run must have followed the work's path.
    pub fn new(
        context: RunContext<'a>,
        answer_key: &'a AnswerKey,
        work: &'a Work,
        options: &'a ViewOptions,
    ) -> Result<ViewInputs<'a>> {
        let step = work.step;
        let now = context.timeline().snapshot(step)?;
        let traces = context.timeline().traces(step, TRACED_ACTIONS)?;
        let bins = context.chart_bins(step, options)?;
        let chart = chart(&context, step, &bins, traces.last(), options)?;
        let directives = ActiveViewDirectives::at(&context.run.script, work.fork().min(step), step);
        Ok(ViewInputs {
            context,
            answer_key,
            work,
            options,
            step,
            now,
            traces,
            chart,
            bins,
            directives,
        })
    }

    /// Whether all of the scenario's fluents are Gaussian.
    pub fn is_gaussian(&self) -> bool {
        self.context.model().slots.is_empty() && self.chart.is_drawn()
    }

    /// The step at which the student started a game, if that is on the way to the step in view.
    pub fn dealt_step(&self) -> Option<usize> {
        let first_own = self.work.branch.as_ref()?.fork + 1;
        if first_own > self.step {
            return None;
        }
        self.context.run.own_text(first_own).and_then(dealt_by).map(|_| first_own)
    }

    /// Whether the step is part of a game, the student's own or the script's.
    pub fn is_in_a_game(&self) -> bool {
        self.dealt_step().is_some() || self.directives.view == Some(StageView::Game)
    }

    /// The scenario's first procedure that is a plan and has no parameters.
    pub fn declared_plan(&self) -> Option<&'a Program> {
        let procedures = &self.context.model().theory.procedures;
        procedures
            .iter()
            .filter(|procedure| procedure.parameters.is_empty())
            .map(|procedure| &procedure.body)
            .find(|body| matches!(self.context.engine().bound_plan(body), Ok(Some(_))))
    }
}
