//! What a class does to a set of cells.

use super::bell::BellCurve;
use super::convert::joined;
use crate::engine::meter::MAX_STATES;
use crate::engine::situation::{EvenGrid, common_unit};
use crate::number::Number;
use std::ops::Range;

pub enum Likelihood {
    Same(Number),
    Bell(Box<BellCurve>),
}

#[derive(Clone, Copy)]
pub enum MoveTarget {
    /// Each cell moves this many cells along.
    Shift(i64),
    /// All land on this cell, as at a wall.
    Cell(i64),
}

impl MoveTarget {
    /// Where cell `index` lands.
    pub fn of(self, index: usize) -> i64 {
        match self {
            MoveTarget::Shift(by) => index as i64 + by,
            MoveTarget::Cell(cell) => cell,
        }
    }
}

/// What one alternative does to a stretch of cells.
pub struct StretchMove {
    pub cells: Range<usize>,
    pub likelihood: Likelihood,
    pub target: MoveTarget,
}

impl StretchMove {
    /// The cells that it lands on.
    pub fn reach(&self) -> Range<i64> {
        self.target.of(self.cells.start)..self.target.of(self.cells.end - 1) + 1
    }
}

pub struct LineMoves {
    /// Their targets are counted from the new origin.
    pub pieces: Vec<StretchMove>,
    /// The line, and the cells of K on it, afterwards.
    pub lattice: EvenGrid,
    pub members: Vec<Range<usize>>,
    /// The common unit of the likelihoods, if all are exact.
    pub exact_unit: Option<Number>,
}

impl LineMoves {
    /// None if the pieces would scatter so many `states` too thinly for a line.
    pub fn new(mut pieces: Vec<StretchMove>, from: &EvenGrid, states: usize) -> Option<LineMoves> {
        let first = pieces.iter().map(|piece| piece.reach().start).min().unwrap_or(0);
        let extent = pieces.iter().map(|piece| piece.reach().end - first).max().unwrap_or(0);
        if extent > MAX_STATES.min(16 * (states + pieces.len())) as i64 {
            return None;
        }
        for piece in &mut pieces {
            let (MoveTarget::Shift(cell) | MoveTarget::Cell(cell)) = &mut piece.target;
            *cell -= first;
        }
        let mut reached: Vec<Range<i64>> = pieces.iter().map(StretchMove::reach).collect();
        reached.sort_by_key(|cells| cells.start);
        let exact = pieces.iter().map(|piece| match &piece.likelihood {
            Likelihood::Same(same) if same.is_exact() => Some(same),
            _ => None,
        });
        let origin = &from.origin + &(&from.cell * &Number::from(first));
        Some(LineMoves {
            exact_unit: exact.collect::<Option<Vec<_>>>().map(common_unit),
            members: joined(reached.iter().map(|cells| cells.start as usize..cells.end as usize)),
            lattice: EvenGrid { origin, cell: from.cell.clone() },
            pieces,
        })
    }

    /// The cells of the line afterwards, whether in K or not.
    pub fn cells(&self) -> usize {
        self.members.last().map_or(0, |last| last.end)
    }

    pub fn unit(&self) -> Number {
        self.exact_unit.clone().unwrap_or(Number::ONE)
    }
}
