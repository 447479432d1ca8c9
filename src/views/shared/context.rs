//! A run as the views read it, with one axis that stays the same from step to step.

use super::filmstrip::StepSummaryCache;
use super::options::ViewOptions;
use crate::course::MOST_GUESSES;
use crate::engine::{Engine, Model};
use crate::number::Number;
use crate::run::bins::{AxisFluent, Bins, ValueRange};
use crate::run::{ReplayTimelineCache, ScenarioRun, Timeline, caught};
use crate::syntax::Result;
use crate::theory::CheckedScriptStatement;

/// The most columns in the main chart. A wider axis has several cells to a column.
pub const MOST_COLUMNS: usize = 200;
/// Histories are counted while K and the run are no larger than this.
const MOST_COUNTED_STATES: usize = 20_000;
const MOST_COUNTED_STEPS: usize = 2000;
/// The most statements of one step that are shown.
const MOST_STATEMENTS: usize = 200;

/// A run, the axis along which it is drawn, and the summaries of its steps.
#[derive(Clone, Copy)]
pub struct RunContext<'a> {
    pub run: &'a ScenarioRun,
    pub axis: AxisFluent,
    pub filmstrip: &'a StepSummaryCache,
}

impl<'a> RunContext<'a> {
    pub fn timeline(&self) -> &'a Timeline {
        &self.run.timeline
    }

    pub fn engine(&self) -> &'a Engine {
        &self.run.timeline.engine
    }

    pub fn model(&self) -> &'a Model {
        self.engine().model()
    }

    /// The number of the path's last step.
    pub fn last(&self) -> usize {
        self.run.len() - 1
    }

    /// The statements of a step that the page shows. A step that failed shows none.
    pub fn shown_statements(
        &self,
        step: usize,
    ) -> impl Iterator<Item = &'a CheckedScriptStatement> {
        let step = &self.timeline().steps[step];
        let most = if step.failure.is_none() { MOST_STATEMENTS } else { 0 };
        step.statements.iter().take(most)
    }

    /// The stretch of the axis that holds the whole path, and the scenario's own cells.
    pub fn extent(&self) -> Result<Option<ValueRange>> {
        let Some(reached) = self.filmstrip.extent() else { return Ok(None) };
        let Some(cells) = &self.model().theory.hints.cells else {
            return Ok(Some(reached.padded()));
        };

        // The first few and the last are enough to show its ends and its spacing.
        let cells = self.engine().constant_set(cells, usize::MAX)?;
        let sample =
            cells.iter().take(100).chain(cells.len().checked_sub(1).map(|last| cells.get(last)));
        let points = sample.filter_map(|cell| cell.as_number().map(ValueRange::point));
        Ok(Some(points.fold(reached.clone(), |extent, point| extent.and(&point))))
    }

    /// Groups states into at most `most` columns over the axis. If there is no axis, the bins are
    /// cards for the worlds of `steps`.
    pub fn bins(&self, options: &ViewOptions, most: usize, steps: &[usize]) -> Result<Bins> {
        if let (Some(slot), Some(whole)) = (self.axis.slot, self.extent()?) {
            let zoomed = options.zoom.as_ref().and_then(|(low, high)| {
                let low = Number::from_field(low).ok()?;
                let high = Number::from_field(high).ok()?;
                (low < high).then(|| ValueRange { low, high, cell: whole.spacing() })
            });
            return Ok(Bins::columns(slot, &zoomed.unwrap_or(whole), most));
        }

        let beliefs = steps.iter().map(|step| Ok(self.timeline().snapshot(*step)?.belief));
        let beliefs: Vec<_> = beliefs.collect::<Result<_>>()?;
        Ok(Bins::cards(self.model(), beliefs.iter().map(|belief| &*belief.worlds)))
    }

    /// The bins of the main chart. A prediction and the step that it predicts have the same bins.
    pub fn chart_bins(&self, step: usize, options: &ViewOptions) -> Result<Bins> {
        match options.prediction.as_ref().map(|prediction| prediction.step) {
            Some(guessed) if (1..=self.last()).contains(&guessed) => {
                self.bins(options, MOST_GUESSES, &[guessed, guessed - 1])
            }
            _ => self.bins(options, MOST_COLUMNS, &[step, step.saturating_sub(1)]),
        }
    }

    /// The timeline up to `step`, replayed so as to count histories if the run is small enough.
    pub fn counted<'r>(
        &self,
        replay: &'r mut ReplayTimelineCache,
        step: usize,
    ) -> Result<&'r Timeline>
    where
        'a: 'r,
    {
        let can_count = self.timeline().snapshot(step)?.belief.worlds.len() <= MOST_COUNTED_STATES
            && step <= MOST_COUNTED_STEPS
            && caught(replay.timeline_for(self.run, &[], true, step))?.is_ok();
        replay.timeline_for(self.run, &[], can_count, step)
    }

    /// The last `most` steps up to and including `step`.
    pub fn steps_until(step: usize, most: usize) -> Vec<usize> {
        ((step + 1).saturating_sub(most)..=step).collect()
    }
}
