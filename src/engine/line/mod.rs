//! The fast path for a theory whose one fluent takes evenly spaced values.
//!
//! K is a few intervals of cells. Over a stretch of cells an action usually does one thing: it
//! shifts them all alike, with one likelihood or one bell curve. So the clauses are evaluated
//! once for each stretch (`sweep`), and the weights move in tight loops (`carry`). Whatever does
//! not fit, errors included, is left to the general update.

mod carry;
mod sweep;

use super::meter::MAX_STATES;
use super::worlds::common_unit;
use super::{Class, Engine, Lattice, States, Weights, Worlds};
use crate::number::{Number, Wide};
use crate::syntax::{Kind, Result};
use crate::theory::Value;
use itertools::Itertools;
use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

/// Fewer states than this are quicker as a table.
const SHORTEST: usize = 24;

/// `floor + scale · normal(offset + slope · i, sigma, cell)` at cell i.
#[derive(Clone, Debug)]
struct Bell {
    floor: Number,
    scale: Number,
    offset: Number,
    slope: Number,
    sigma: Number,
    cell: Number,
}

enum Likelihood {
    Same(Number),
    Bell(Box<Bell>),
}

#[derive(Clone, Copy)]
enum Target {
    /// Each cell moves this many cells along.
    Shift(i64),
    /// All land on this cell, as at a wall.
    Cell(i64),
}

/// What one alternative does to a stretch of cells.
struct Piece {
    cells: Range<usize>,
    likelihood: Likelihood,
    target: Target,
}

impl Piece {
    /// The first cell reached, and the one past the last.
    fn reach(&self) -> (i64, i64) {
        match self.target {
            Target::Shift(by) => (self.cells.start as i64 + by, self.cells.end as i64 + by),
            Target::Cell(cell) => (cell, cell + 1),
        }
    }
}

/// What a class does to a set of cells, with targets counted from the new origin.
struct Plan {
    class: Class,
    from: (Lattice, Vec<Range<usize>>),
    to: (Lattice, Vec<Range<usize>>),
    pieces: Vec<Piece>,
    unit: Number,
    is_exact: bool,
}

#[derive(Default)]
pub(super) struct Caches {
    plans: Vec<Rc<Plan>>,
    /// The discrete Normal at each multiple of a step, by σ, cell width and step.
    bells: Vec<([Number; 3], Rc<Vec<Wide>>)>,
}

/// Sorted stretches with those joined that touch.
fn joined(stretches: impl Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let mut all: Vec<Range<usize>> = Vec::new();
    for next in stretches {
        match all.last_mut() {
            Some(last) if next.start <= last.end => last.end = last.end.max(next.end),
            _ => all.push(next),
        }
    }
    all
}

impl Engine {
    /// The same worlds along a line, if they are many, evenly spaced and not too sparse.
    pub(super) fn as_line(&self, worlds: &Worlds) -> Option<Worlds> {
        let States::Table(rows) = &worlds.states else { return None };
        if self.general_only
            || self.slots.len() != 1
            || self.memory.keeps_values()
            || rows.len() < SHORTEST
        {
            return None;
        }
        let value = |index: usize| {
            if let Value::Number(number @ Number::Small(..)) = self.codes.decode(rows[index]) {
                Some(number)
            } else {
                None
            }
        };
        let first = value(0)?;
        let (mut origin, mut last, mut cell) = (first.clone(), first.clone(), Number::ZERO);
        for index in 1..rows.len() {
            let next = value(index)?;
            cell = Some(cell.common_unit(&(&next - &first))).filter(|cell| cell.bits() == 0)?;
            (origin, last) = (origin.min(next.clone()), last.max(next));
        }
        let place =
            |value: &Number| usize::try_from((&(value - &origin) / &cell).to_integer()?).ok();
        let len = place(&last).filter(|last| *last < MAX_STATES.min(8 * rows.len()))? + 1;
        let mut sources = vec![u32::MAX; len];
        for index in 0..rows.len() {
            sources[place(&value(index)?)?] = index as u32;
        }
        fn spread<T: Clone>(sources: &[u32], values: &[T], zero: T) -> Vec<T> {
            sources
                .iter()
                .map(|source| values.get(*source as usize).unwrap_or(&zero).clone())
                .collect()
        }
        Some(Worlds {
            layout: worlds.layout.clone(),
            members: joined(
                (0..len).filter(|cell| sources[*cell] != u32::MAX).map(|cell| cell..cell + 1),
            ),
            weights: match &worlds.weights {
                Weights::Exact(weights) => Weights::Exact(spread(&sources, weights, Number::ZERO)),
                Weights::Approximate(weights) => {
                    Weights::Approximate(spread(&sources, weights, Wide::ZERO))
                }
            },
            counts: worlds.counts.as_ref().map(|counts| spread(&sources, counts, Number::ZERO)),
            states: States::Line(Lattice { origin, cell }),
            unit: worlds.unit.clone(),
            total: OnceCell::new(),
        })
    }

    /// The update, or `None` to leave it to the general way.
    pub(super) fn progress_on_line(
        &mut self,
        worlds: &Worlds,
        class: &Class,
    ) -> Result<Option<Worlds>> {
        let converted = self.as_line(worlds);
        let worlds = converted.as_ref().unwrap_or(worlds);
        let States::Line(lattice) = &worlds.states else { return Ok(None) };
        let Some(plan) = self.plan(lattice, worlds, class)? else { return Ok(None) };
        let len = plan.to.1.last().map_or(0, |last| last.end);
        let weights = match &worlds.weights {
            Weights::Exact(weights) if plan.is_exact => {
                Weights::Exact(self.carry_exactly(&plan.pieces, weights, len, Some(&plan.unit))?)
            }
            Weights::Exact(weights) => Weights::Approximate(self.carry(
                &plan,
                &weights.iter().map(Number::wide).collect::<Vec<_>>(),
                len,
            )?),
            Weights::Approximate(weights) => Weights::Approximate(self.carry(&plan, weights, len)?),
        };
        let counts = worlds
            .counts
            .as_ref()
            .map(|counts| self.carry_exactly(&plan.pieces, counts, len, None))
            .transpose()?;
        let (layout, states) =
            (self.layout(worlds.layout.time + 1), States::Line(plan.to.0.clone()));
        Ok(Some(Worlds {
            layout,
            states,
            members: plan.to.1.clone(),
            weights,
            counts,
            unit: plan.unit.clone(),
            total: OnceCell::new(),
        }))
    }

    fn plan(
        &mut self,
        lattice: &Lattice,
        worlds: &Worlds,
        class: &Class,
    ) -> Result<Option<Rc<Plan>>> {
        let fits = |plan: &&Rc<Plan>| {
            plan.class == *class && plan.from.0 == *lattice && plan.from.1 == worlds.members
        };
        if let Some(plan) = self.lines.plans.iter().find(fits) {
            return Ok(Some(plan.clone()));
        }
        let may_overlap = class.0.windows(2).any(|pair| pair[0].action == pair[1].action)
            && class.0.iter().any(|pattern| pattern.args.contains(&Value::Open));
        if may_overlap || worlds.len() < SHORTEST || !self.reads_only_the_present(class) {
            return Ok(None);
        }
        let mut pieces = match self.sweep(lattice, worlds, class) {
            Ok(pieces) => pieces,
            Err(Some(error)) if matches!(error.kind, Kind::Interrupted | Kind::Limit) => {
                return Err(error);
            }
            Err(_) => return Ok(None),
        };
        let first = pieces.iter().map(|piece| piece.reach().0).min().unwrap_or(0);
        let extent = pieces.iter().map(|piece| piece.reach().1 - first).max().unwrap_or(0);
        if extent > MAX_STATES.min(16 * worlds.len() + 16 * pieces.len()) as i64 {
            return Ok(None);
        }
        for piece in &mut pieces {
            let (Target::Shift(cell) | Target::Cell(cell)) = &mut piece.target;
            *cell -= first;
        }
        let reach = |piece: usize| pieces[piece].reach();
        let members = joined(
            (0..pieces.len())
                .sorted_by(|&a, &b| reach(a).cmp(&reach(b)))
                .collect_vec()
                .into_iter()
                .map(|piece| reach(piece).0 as usize..reach(piece).1 as usize),
        );
        let same = || {
            pieces.iter().filter_map(|piece| {
                if let Likelihood::Same(same) = &piece.likelihood { Some(same) } else { None }
            })
        };
        let is_exact = same().filter(|same| same.is_exact()).count() == pieces.len();
        let unit = if is_exact { common_unit(same()) } else { Number::ONE };
        let moved = Lattice {
            origin: &lattice.origin + &(&lattice.cell * &Number::from(first)),
            cell: lattice.cell.clone(),
        };
        let plan = Rc::new(Plan {
            class: class.clone(),
            from: (lattice.clone(), worlds.members.clone()),
            to: (moved, members),
            pieces,
            unit,
            is_exact,
        });
        // The plans kept are the latest, and hold a bounded number of pieces between them.
        let mut held = 0;
        self.lines.plans.insert(0, plan.clone());
        self.lines.plans.retain(|plan| {
            held += plan.pieces.len().max(10_000);
            held <= 200_000
        });
        Ok(Some(plan))
    }
}
