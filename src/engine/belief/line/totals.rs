//! Sums the likelihood ℓ over an Oi class, stretch by stretch.

use super::moves::{CellRangeLikelihood, CellRangeTransition};
use super::sweep::find_moves;
use crate::engine::belief::class::OiClass;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{EvenGrid, WeightedStates};
use crate::number::Number;
use crate::syntax::Result;
use std::collections::BTreeMap;
use std::ops::Range;

/// A range of states that all have the same sum of ℓ.
pub struct RangeLikelihoodTotal {
    pub states: Range<usize>,
    pub sum: Number,
}

/// What changes at a cell where moves start or end.
struct LikelihoodTotalDelta {
    /// The change in the sum of ℓ.
    sum: Number,
    /// The change in the number of moves that cover the cell.
    moves: isize,
}

/// Returns the sum of ℓ over `class` in each stretch where some action is possible, in order.
/// Returns `None` if the class does not fit a line, or if a likelihood is a bell curve.
pub fn totals_along(
    eval: &Evaluator,
    grid: &EvenGrid,
    worlds: &WeightedStates,
    class: &OiClass,
) -> Result<Option<Vec<RangeLikelihoodTotal>>> {
    let Some(moves) = find_moves(eval, grid, worlds, class)? else { return Ok(None) };

    let mut changes: BTreeMap<usize, LikelihoodTotalDelta> = BTreeMap::new();
    for CellRangeTransition { cells, likelihood, .. } in moves {
        let CellRangeLikelihood::Same(likelihood) = likelihood else { return Ok(None) };
        let at_end = LikelihoodTotalDelta { sum: -&likelihood, moves: -1 };
        let at_start = LikelihoodTotalDelta { sum: likelihood, moves: 1 };
        for (cell, change) in [(cells.end, at_end), (cells.start, at_start)] {
            let entry =
                changes.entry(cell).or_insert(LikelihoodTotalDelta { sum: Number::ZERO, moves: 0 });
            entry.sum += &change.sum;
            entry.moves += change.moves;
            eval.meter.charge_for_number(&entry.sum)?;
        }
    }

    let mut sum = Number::ZERO;
    let mut covering_moves = 0;
    let mut totals = Vec::new();
    for ((start, change), end) in changes.iter().zip(changes.keys().skip(1)) {
        sum += &change.sum;
        covering_moves += change.moves;
        eval.meter.charge_for_number(&sum)?;
        if covering_moves > 0 {
            totals.push(RangeLikelihoodTotal { states: *start..*end, sum: sum.clone() });
        }
    }
    Ok(Some(totals))
}
