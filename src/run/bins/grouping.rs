//! Columns, cards or squares, and the belief in each.

use super::axis::Axis;
use super::cards::CardBins;
use super::columns::ColumnBins;
use super::extent::ValueRange;
use super::facts::shown_share;
use super::squares::SquareBins;
use crate::engine::{Model, StateStorage, WeightedStates};
use crate::number::Number;
use itertools::Itertools;

/// The most cards that are shown.
pub const MOST_CARDS: usize = 64;

#[derive(Clone)]
pub enum Bins {
    Columns(ColumnBins),
    Cards(CardBins),
    Squares(SquareBins),
}

impl Bins {
    pub fn columns(slot: usize, extent: &ValueRange, most: usize) -> Bins {
        Bins::Columns(ColumnBins::new(slot, extent, most))
    }

    /// As many cards as can be shown. The earlier sets go first, if there is no room for all.
    pub fn cards<'a>(model: &Model, all: impl IntoIterator<Item = &'a WeightedStates>) -> Bins {
        Bins::Cards(CardBins::new(model, all, MOST_CARDS))
    }

    /// Just enough for all of these sets, with at most so many columns or cards. The earlier go first.
    pub fn covering(
        model: &Model,
        all: &[&WeightedStates],
        axis: Axis,
        columns: usize,
        cards: usize,
    ) -> Bins {
        let along = |slot| {
            let extents = all.iter().filter_map(|worlds| ValueRange::of(model, worlds, slot));
            Some(Bins::columns(slot, &extents.reduce(|extent, next| extent.and(&next))?, columns))
        };
        axis.slot
            .and_then(along)
            .unwrap_or_else(|| Bins::Cards(CardBins::new(model, all.iter().copied(), cards)))
    }

    /// Just enough for one set of states, with at most so many columns or cards.
    pub fn fitting(
        model: &Model,
        worlds: &WeightedStates,
        axis: Axis,
        columns: usize,
        cards: usize,
    ) -> Bins {
        Bins::covering(model, &[worlds], axis, columns, cards)
    }

    pub fn as_columns(&self) -> Option<&ColumnBins> {
        match self {
            Bins::Columns(columns) => Some(columns),
            Bins::Cards(_) | Bins::Squares(_) => None,
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Bins::Columns(columns) => columns.len,
            Bins::Cards(cards) => cards.len(),
            Bins::Squares(squares) => squares.len(),
        }
    }

    /// The bin that a state is in.
    pub fn of(&self, model: &Model, worlds: &WeightedStates, index: usize) -> Option<usize> {
        match self {
            Bins::Columns(columns) => {
                columns.containing(model.value(worlds, index, columns.slot).as_number()?)
            }
            Bins::Cards(cards) => cards.find(model, worlds, index),
            Bins::Squares(squares) => squares.of(model, worlds, index),
        }
    }

    pub fn label(&self, model: &Model, bin: usize) -> String {
        match self {
            Bins::Columns(columns) => columns.label(bin),
            Bins::Cards(cards) => cards.label(model, bin),
            Bins::Squares(squares) => squares.label(bin),
        }
    }

    /// The weight in each bin, or `None` where K has no state.
    pub fn tally(&self, model: &Model, worlds: &WeightedStates) -> Vec<Option<Number>> {
        if let (Bins::Columns(columns), StateStorage::Line(lattice)) = (self, &worlds.states)
            && columns.is_coarse()
        {
            return columns.tally_line(lattice, worlds);
        }
        let mut tally = vec![None; self.len()];
        for index in worlds.indices() {
            if let Some(bin) = self.of(model, worlds, index) {
                *tally[bin].get_or_insert(Number::ZERO) += &worlds.weight(index);
            }
        }
        tally
    }

    /// Bel of each bin, or `None` where K has no state. With no Bel at all, each is 0.
    pub fn beliefs(&self, model: &Model, worlds: &WeightedStates) -> Vec<Option<Number>> {
        let tally = self.tally(model, worlds);
        let believed =
            tally.iter().positions(|weight| weight.as_ref().is_some_and(Number::is_positive));
        // However approximate its weight, a bin that has all of it is certain.
        let certain = believed.exactly_one().ok().filter(|bin| {
            worlds.indices().all(|index| {
                worlds.weight(index).is_zero() || self.of(model, worlds, index) == Some(*bin)
            })
        });
        let bel = |(bin, weight): (usize, Option<Number>)| {
            Some(if Some(bin) == certain { Number::ONE } else { shown_share(worlds, &weight?) })
        };
        tally.into_iter().enumerate().map(bel).collect()
    }
}
