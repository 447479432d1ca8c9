//! Describes what the actions of an Oi class do to the cells of a line.

use super::bell::NormalLikelihoodCurve;
use super::convert::joined;
use crate::engine::meter::MAX_STATES;
use crate::engine::situation::{EvenGrid, common_unit};
use crate::number::Number;
use std::ops::Range;

/// The likelihood ℓ over a stretch.
pub enum CellRangeLikelihood {
    Same(Number),
    Bell(Box<NormalLikelihoodCurve>),
}

/// Where the cells of a stretch land.
#[derive(Clone, Copy)]
pub enum CellDestination {
    /// Each cell moves this many cells along.
    Shift(i64),
    /// All land on this cell, as at a wall.
    Cell(i64),
}

impl CellDestination {
    /// Returns the cell on which cell `index` lands.
    pub fn of(self, index: usize) -> i64 {
        match self {
            CellDestination::Shift(by) => index as i64 + by,
            CellDestination::Cell(cell) => cell,
        }
    }
}

/// What one action does to a stretch of cells.
pub struct CellRangeTransition {
    pub cells: Range<usize>,
    pub likelihood: CellRangeLikelihood,
    pub target: CellDestination,
}

impl CellRangeTransition {
    /// Returns the cells on which the stretch lands.
    pub fn reach(&self) -> Range<i64> {
        self.target.of(self.cells.start)..self.target.of(self.cells.end - 1) + 1
    }
}

/// All the moves of one update, with the line that they lead to.
pub struct LineTransitions {
    /// The moves, with their targets counted from the origin of the new grid.
    pub stretch_moves: Vec<CellRangeTransition>,
    /// The grid after the update.
    pub grid: EvenGrid,
    /// The cells that are in K after the update.
    pub members: Vec<Range<usize>>,
    /// The common unit of the likelihoods, if all are exact.
    pub exact_unit: Option<Number>,
}

impl LineTransitions {
    /// Lays out the line that the moves lead to from the grid `from`, where K has `states` states.
    /// Returns `None` if the moves would scatter them too thinly for a line.
    pub fn new(
        mut stretch_moves: Vec<CellRangeTransition>,
        from: &EvenGrid,
        states: usize,
    ) -> Option<LineTransitions> {
        let first = stretch_moves.iter().map(|each| each.reach().start).min().unwrap_or(0);
        let extent = stretch_moves.iter().map(|each| each.reach().end - first).max().unwrap_or(0);
        if extent > MAX_STATES.min(16 * (states + stretch_moves.len())) as i64 {
            return None;
        }

        for each in &mut stretch_moves {
            let (CellDestination::Shift(cell) | CellDestination::Cell(cell)) = &mut each.target;
            *cell -= first;
        }

        let mut reached: Vec<Range<i64>> =
            stretch_moves.iter().map(CellRangeTransition::reach).collect();
        reached.sort_by_key(|cells| cells.start);
        let exact = stretch_moves.iter().map(|each| match &each.likelihood {
            CellRangeLikelihood::Same(same) if same.is_exact() => Some(same),
            _ => None,
        });
        let origin = &from.origin + &(&from.cell * &Number::from(first));
        Some(LineTransitions {
            exact_unit: exact.collect::<Option<Vec<_>>>().map(common_unit),
            members: joined(reached.iter().map(|cells| cells.start as usize..cells.end as usize)),
            grid: EvenGrid { origin, cell: from.cell.clone() },
            stretch_moves,
        })
    }

    /// Returns how many cells the new line has, whether they are in K or not.
    pub fn cells(&self) -> usize {
        self.members.last().map_or(0, |last| last.end)
    }

    /// Returns the number that every likelihood is divided by.
    pub fn unit(&self) -> Number {
        self.exact_unit.clone().unwrap_or(Number::ONE)
    }
}
