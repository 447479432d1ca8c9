//! What the stages of a reading or a move are worked out from, and what comes of that.

use crate::engine::UpdateTrace;
use crate::number::Number;
use crate::run::bins::ColumnBins;
use crate::views::inputs::ViewInputs;
use crate::views::shared::{ChartNote, ShareLabel, Table, UpdateKind};

/// The update that one action caused, column by column. Each column is one cell.
pub struct TracedUpdate<'a> {
    pub inputs: &'a ViewInputs<'a>,
    pub columns: &'a ColumnBins,
    pub trace: &'a UpdateTrace,
    /// The sum of the new weights, before they are rescaled. It is above 0.
    pub total: &'a Number,
    /// Each column's Bel before and after the action, or `None` where it is not in K.
    pub before: Vec<Option<Number>>,
    pub after: Vec<Option<Number>>,
}

impl TracedUpdate<'_> {
    /// What the scenario calls a place on the axis, such as "cell".
    pub fn axis_name(&self) -> String {
        let model = self.inputs.context.model();
        model.theory.words.name(&model.slot_name(self.columns.slot)).into()
    }

    /// The columns that are in K before the action or after it.
    pub fn columns_in_k(&self) -> impl Iterator<Item = usize> {
        (0..self.columns.len)
            .filter(|column| self.before[*column].is_some() || self.after[*column].is_some())
    }
}

/// The parts of an update's stages that differ between a reading and a move.
pub struct ExplainedUpdate {
    pub kind: UpdateKind,
    pub notes: [ChartNote; 3],
    pub before: Vec<ShareLabel>,
    pub table: Table,
}
