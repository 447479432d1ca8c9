//! When Histories is offered, how it is built, and how it shows itself.

use super::model::{HistoriesView, histories_view};
use super::picture::draw_histories;
use super::tree::HistoryTreeWithEngine;
use crate::drawing::{Drawing, Point};
use crate::run::ReplayTimelineCache;
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::shared::{DrawOptions, DrawableView, Legend, LegendInputs, Table};

/// A belief that is only a Gaussian has no histories to list.
pub fn applies(inputs: &ViewInputs) -> bool {
    !inputs.is_gaussian()
}

/// Builds the view from a replay of the run in which histories are counted.
///
/// A note's pointer can name histories, so this also gives the tree that the view was made from,
/// and the engine that the tree's states belong to.
pub fn build<'r>(
    inputs: &'r ViewInputs,
    replay: &'r mut ReplayTimelineCache,
) -> Result<(HistoriesView, HistoryTreeWithEngine<'r>)> {
    let ViewInputs { context, step, bins, options, .. } = inputs;
    let timeline = context.counted(replay, *step)?;
    let (view, tree) = histories_view(context, timeline, *step, bins, options)?;
    Ok((view, HistoryTreeWithEngine { tree, engine: &timeline.engine }))
}

impl DrawableView for HistoriesView {
    fn tables(&self, shows_actual: bool) -> Vec<Table> {
        self.as_tables(shows_actual)
    }

    fn picture(&self, size: Point, options: DrawOptions) -> Drawing {
        draw_histories(self, size, options)
    }

    fn legend(&self, _inputs: &LegendInputs) -> Legend {
        let actual_switch = self.has_actual().then_some("outline what really happened");
        Legend { actual_switch, ..Legend::default() }
    }
}
