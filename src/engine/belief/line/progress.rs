//! The update along a line, with the itineraries that it can use again.

use super::bell::NormalMassCache;
use super::carry::{carry, carry_exactly};
use super::convert::{SHORTEST, as_line};
use super::moves::LineMoves;
use super::sweep::pieces;
use crate::engine::belief::class::OiClass;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{EvenGrid, StateStorage, WeightedStates, Weights};
use crate::number::{Number, WideFloat};
use crate::syntax::Result;
use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;

/// The itineraries kept hold at most this many pieces, and each counts as at least a twentieth of that.
const KEPT_PIECES: usize = 200_000;

/// An itinerary, and what it was made for.
struct CachedLineMoves {
    class: OiClass,
    lattice: EvenGrid,
    members: Vec<Range<usize>>,
    itinerary: Rc<LineMoves>,
}

#[derive(Default)]
pub struct LineUpdater {
    /// Latest first.
    itineraries: RefCell<VecDeque<CachedLineMoves>>,
    masses: RefCell<NormalMassCache>,
}

impl LineUpdater {
    /// The update, or `None` to leave it to the general way.
    pub fn progress(
        &self,
        eval: &Evaluator,
        worlds: &WeightedStates,
        class: &OiClass,
    ) -> Result<Option<WeightedStates>> {
        let converted = as_line(eval.model, worlds);
        let worlds = converted.as_ref().unwrap_or(worlds);
        let StateStorage::Line(lattice) = &worlds.states else { return Ok(None) };
        let Some(itinerary) = self.itinerary(eval, lattice, worlds, class)? else {
            return Ok(None);
        };
        let approximate = |weights: &[WideFloat]| {
            carry(&itinerary, weights, &mut self.masses.borrow_mut(), eval.meter)
                .map(Weights::Approximate)
        };
        let weights = match (&worlds.weights, &itinerary.exact_unit) {
            (Weights::Exact(weights), Some(unit)) => {
                Weights::Exact(carry_exactly(&itinerary, weights, Some(unit), eval.meter)?)
            }
            (Weights::Exact(weights), None) => {
                approximate(&weights.iter().map(Number::wide).collect::<Vec<_>>())?
            }
            (Weights::Approximate(weights), _) => approximate(weights)?,
        };
        let counts = worlds
            .counts
            .as_ref()
            .map(|counts| carry_exactly(&itinerary, counts, None, eval.meter));
        Ok(Some(WeightedStates {
            layout: eval.model.layout_after(&worlds.layout),
            states: StateStorage::Line(itinerary.lattice.clone()),
            members: itinerary.members.clone(),
            weights,
            counts: counts.transpose()?,
            unit: itinerary.unit(),
            total: OnceCell::new(),
        }))
    }

    fn itinerary(
        &self,
        eval: &Evaluator,
        lattice: &EvenGrid,
        worlds: &WeightedStates,
        class: &OiClass,
    ) -> Result<Option<Rc<LineMoves>>> {
        let fits = |known: &&CachedLineMoves| {
            known.class == *class && known.lattice == *lattice && known.members == worlds.members
        };
        if let Some(known) = self.itineraries.borrow().iter().find(fits) {
            return Ok(Some(known.itinerary.clone()));
        }
        if worlds.len() < SHORTEST {
            return Ok(None);
        }
        let Some(pieces) = pieces(eval, lattice, worlds, class)? else { return Ok(None) };
        let Some(itinerary) = LineMoves::new(pieces, lattice, worlds.len()).map(Rc::new) else {
            return Ok(None);
        };
        let (class, lattice, members) = (class.clone(), lattice.clone(), worlds.members.clone());
        let (mut itineraries, mut held) = (self.itineraries.borrow_mut(), 0);
        itineraries.push_front(CachedLineMoves {
            class,
            lattice,
            members,
            itinerary: itinerary.clone(),
        });
        itineraries.retain(|known| {
            held += known.itinerary.pieces.len().max(KEPT_PIECES / 20);
            held <= KEPT_PIECES
        });
        Ok(Some(itinerary))
    }
}
