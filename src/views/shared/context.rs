//! A run as every view sees it: along one axis, which holds still from step to step.

use super::film::Filmstrip;
use super::options::ViewOptions;
use crate::course::MOST_GUESSES;
use crate::engine::{Engine, Model};
use crate::number::Number;
use crate::run::bins::{Axis, Bins, ValueRange};
use crate::run::{Replay, Run, Timeline, caught};
use crate::syntax::Result;
use crate::theory::Statement;

/// A wider corridor has several cells to a column.
pub const MOST_COLUMNS: usize = 200;
/// Histories are counted while K and the run are no larger than this.
const MOST_COUNTED_STATES: usize = 20_000;
const MOST_COUNTED_STEPS: usize = 2000;
/// This many statements of a step are shown.
const MOST_STATEMENTS: usize = 200;

#[derive(Clone, Copy)]
pub struct RunContext<'a> {
    pub run: &'a Run,
    pub axis: Axis,
    pub film: &'a Filmstrip,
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
    pub fn shown_statements(&self, step: usize) -> impl Iterator<Item = &'a Statement> {
        let step = &self.timeline().steps[step];
        let most = if step.failure.is_none() { MOST_STATEMENTS } else { 0 };
        step.statements.iter().take(most)
    }

    /// The stretch of the axis that holds the whole path, and the scenario's own cells.
    pub fn extent(&self) -> Result<Option<ValueRange>> {
        let Some(reached) = self.film.extent() else { return Ok(None) };
        let Some(cells) = &self.model().theory.hints.cells else {
            return Ok(Some(reached.padded()));
        };
        // The first few and the last are enough to show its ends and its spacing.
        let cells = self.engine().constant_set(cells, usize::MAX)?;
        let outline =
            cells.iter().take(100).chain(cells.len().checked_sub(1).map(|last| cells.get(last)));
        let points = outline.filter_map(|cell| cell.as_number().map(ValueRange::point));
        Ok(Some(points.fold(reached.clone(), |extent, point| extent.and(&point))))
    }

    /// At most `most` columns over the axis, or cards for these steps.
    pub fn bins(&self, view: &ViewOptions, most: usize, steps: &[usize]) -> Result<Bins> {
        if let (Some(slot), Some(whole)) = (self.axis.slot, self.extent()?) {
            let zoomed = view.zoom.as_ref().and_then(|(low, high)| {
                let (low, high) = (Number::from_field(low).ok()?, Number::from_field(high).ok()?);
                (low < high).then(|| ValueRange { low, high, cell: whole.spacing() })
            });
            return Ok(Bins::columns(slot, &zoomed.unwrap_or(whole), most));
        }
        let beliefs = steps.iter().map(|step| Ok(self.timeline().snapshot(*step)?.belief));
        let beliefs: Vec<_> = beliefs.collect::<Result<_>>()?;
        Ok(Bins::cards(self.model(), beliefs.iter().map(|belief| &*belief.worlds)))
    }

    /// The bins of the main chart. A guess and its step share theirs.
    pub fn chart_bins(&self, step: usize, view: &ViewOptions) -> Result<Bins> {
        match view.prediction.as_ref().map(|prediction| prediction.step) {
            Some(guessed) if (1..=self.last()).contains(&guessed) => {
                self.bins(view, MOST_GUESSES, &[guessed, guessed - 1])
            }
            _ => self.bins(view, MOST_COLUMNS, &[step, step.saturating_sub(1)]),
        }
    }

    /// The run again with its histories counted, if it is small enough for that.
    pub fn counted<'r>(&self, replay: &'r mut Replay, step: usize) -> Result<&'r Timeline>
    where
        'a: 'r,
    {
        let can_count = self.timeline().snapshot(step)?.belief.worlds.len() <= MOST_COUNTED_STATES
            && step <= MOST_COUNTED_STEPS
            && caught(replay.timeline_for(self.run, &[], true, step))?.is_ok();
        replay.timeline_for(self.run, &[], can_count, step)
    }

    /// The last `most` steps up to and including one.
    pub fn steps_until(step: usize, most: usize) -> Vec<usize> {
        ((step + 1).saturating_sub(most)..=step).collect()
    }
}
