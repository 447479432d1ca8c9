//! Updates K along a line, and caches the moves for later updates.

use super::bell::NormalMassCache;
use super::carry::{carry, carry_exactly};
use super::convert::{FEWEST_STATES, as_line};
use super::moves::LineTransitions;
use super::sweep::find_moves;
use crate::engine::belief::class::OiClass;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{EvenGrid, StateStorage, WeightedStates, Weights};
use crate::number::{Number, WideFloat};
use crate::syntax::Result;
use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;

/// The cache holds at most this many stretch moves. Each entry counts as at least a twentieth of
/// that.
const MOST_CACHED_MOVES: usize = 200_000;

/// The cached transitions of one update, with the Oi class and the cells that they hold for.
struct LineTransitionsCacheEntry {
    class: OiClass,
    grid: EvenGrid,
    members: Vec<Range<usize>>,
    moves: Rc<LineTransitions>,
}

/// Performs updates along a line, and holds the caches that they share.
#[derive(Default)]
pub struct LineBeliefUpdater {
    /// The cached moves, newest first.
    cache: RefCell<VecDeque<LineTransitionsCacheEntry>>,
    masses: RefCell<NormalMassCache>,
}

impl LineBeliefUpdater {
    /// Returns the states after observing `class`, or `None` if the general update must be used.
    pub fn progress(
        &self,
        eval: &Evaluator,
        worlds: &WeightedStates,
        class: &OiClass,
    ) -> Result<Option<WeightedStates>> {
        let converted = as_line(eval.model, worlds);
        let worlds = converted.as_ref().unwrap_or(worlds);
        let StateStorage::Line(grid) = &worlds.states else { return Ok(None) };
        let Some(moves) = self.moves_for(eval, grid, worlds, class)? else {
            return Ok(None);
        };

        let approximate = |weights: &[WideFloat]| {
            carry(&moves, weights, &mut self.masses.borrow_mut(), eval.meter)
                .map(Weights::Approximate)
        };
        let weights = match (&worlds.weights, &moves.exact_unit) {
            (Weights::Exact(weights), Some(unit)) => {
                Weights::Exact(carry_exactly(&moves, weights, Some(unit), eval.meter)?)
            }
            (Weights::Exact(weights), None) => {
                approximate(&weights.iter().map(Number::wide).collect::<Vec<_>>())?
            }
            (Weights::Approximate(weights), _) => approximate(weights)?,
        };

        let counts =
            worlds.counts.as_ref().map(|counts| carry_exactly(&moves, counts, None, eval.meter));

        Ok(Some(WeightedStates {
            layout: eval.model.layout_after(&worlds.layout),
            states: StateStorage::Line(moves.grid.clone()),
            members: moves.members.clone(),
            weights,
            counts: counts.transpose()?,
            unit: moves.unit(),
            total: OnceCell::new(),
        }))
    }

    /// Returns the moves of `class` over `worlds`, from the cache if possible, or `None` if the
    /// class does not fit a line.
    fn moves_for(
        &self,
        eval: &Evaluator,
        grid: &EvenGrid,
        worlds: &WeightedStates,
        class: &OiClass,
    ) -> Result<Option<Rc<LineTransitions>>> {
        let fits = |cached: &&LineTransitionsCacheEntry| {
            cached.class == *class && cached.grid == *grid && cached.members == worlds.members
        };
        if let Some(cached) = self.cache.borrow().iter().find(fits) {
            return Ok(Some(cached.moves.clone()));
        }

        if worlds.len() < FEWEST_STATES {
            return Ok(None);
        }
        let Some(stretch_moves) = find_moves(eval, grid, worlds, class)? else { return Ok(None) };
        let Some(moves) = LineTransitions::new(stretch_moves, grid, worlds.len()).map(Rc::new)
        else {
            return Ok(None);
        };

        let mut cache = self.cache.borrow_mut();
        cache.push_front(LineTransitionsCacheEntry {
            class: class.clone(),
            grid: grid.clone(),
            members: worlds.members.clone(),
            moves: moves.clone(),
        });
        let mut held = 0;
        cache.retain(|cached| {
            held += cached.moves.stretch_moves.len().max(MOST_CACHED_MOVES / 20);
            held <= MOST_CACHED_MOVES
        });
        Ok(Some(moves))
    }
}
