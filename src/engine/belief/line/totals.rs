//! The sum of ℓ over a class, stretch by stretch.

use super::moves::Likelihood;
use super::sweep::pieces;
use crate::engine::belief::class::OiClass;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{EvenGrid, WeightedStates};
use crate::number::Number;
use crate::syntax::Result;
use std::collections::BTreeMap;
use std::ops::Range;

/// A stretch of states, with the sum in each of them.
pub type StretchTotal = (Range<usize>, Number);

/// `None` to leave it to the general way.
pub fn totals_along(
    eval: &Evaluator,
    lattice: &EvenGrid,
    worlds: &WeightedStates,
    class: &OiClass,
) -> Result<Option<Vec<StretchTotal>>> {
    let Some(pieces) = pieces(eval, lattice, worlds, class)? else { return Ok(None) };
    // At each cell where a piece starts or ends: how the sum changes, and the number of pieces.
    let mut changes: BTreeMap<usize, (Number, isize)> = BTreeMap::new();
    for piece in pieces {
        let Likelihood::Same(likelihood) = piece.likelihood else { return Ok(None) };
        for (cell, change, count) in
            [(piece.cells.end, -&likelihood, -1), (piece.cells.start, likelihood, 1)]
        {
            let entry = changes.entry(cell).or_insert((Number::ZERO, 0));
            *entry = (&entry.0 + &change, entry.1 + count);
            eval.meter.weigh(&entry.0)?;
        }
    }
    let (mut sum, mut pieces, mut totals) = (Number::ZERO, 0, Vec::new());
    for ((start, (change, count)), end) in changes.iter().zip(changes.keys().skip(1)) {
        (sum, pieces) = (&sum + change, pieces + count);
        eval.meter.weigh(&sum)?;
        totals.extend((pieces > 0).then(|| (*start..*end, sum.clone())));
    }
    Ok(Some(totals))
}
