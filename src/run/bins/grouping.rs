//! One interface to columns, cards and squares, and the belief in each bin.

use super::axis::AxisFluent;
use super::cards::WorldCardBins;
use super::columns::ColumnBins;
use super::facts::shown_share;
use super::squares::MapSquareBins;
use super::value_range::ValueRange;
use crate::engine::{Model, StateStorage, WeightedStates};
use crate::number::Number;
use itertools::Itertools;

/// The most cards that are shown.
pub const MOST_CARDS: usize = 64;

#[derive(Clone)]
pub enum Bins {
    Columns(ColumnBins),
    Cards(WorldCardBins),
    Squares(MapSquareBins),
}

impl Bins {
    pub fn columns(slot: usize, range: &ValueRange, most: usize) -> Bins {
        Bins::Columns(ColumnBins::new(slot, range, most))
    }

    /// Makes as many cards as can be shown. Earlier sets have priority if there is no room for all.
    pub fn cards<'a>(model: &Model, all: impl IntoIterator<Item = &'a WeightedStates>) -> Bins {
        Bins::Cards(WorldCardBins::new(model, all, MOST_CARDS))
    }

    /// Makes bins that cover all the sets of states: at most `columns` columns along the axis, or
    /// failing that at most `cards` cards, for which earlier sets have priority.
    pub fn covering(
        model: &Model,
        all: &[&WeightedStates],
        axis: AxisFluent,
        columns: usize,
        cards: usize,
    ) -> Bins {
        let columns_along = |slot| {
            let ranges = all.iter().filter_map(|worlds| ValueRange::of(model, worlds, slot));
            let range = ranges.reduce(|range, next| range.and(&next))?;
            Some(Bins::columns(slot, &range, columns))
        };
        axis.slot
            .and_then(columns_along)
            .unwrap_or_else(|| Bins::Cards(WorldCardBins::new(model, all.iter().copied(), cards)))
    }

    /// Like [`Bins::covering`], for one set of states.
    pub fn fitting(
        model: &Model,
        worlds: &WeightedStates,
        axis: AxisFluent,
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

    /// The bin of state `index`, if it is in one.
    pub fn of(&self, model: &Model, worlds: &WeightedStates, index: usize) -> Option<usize> {
        match self {
            Bins::Columns(columns) => {
                columns.containing(model.value(worlds, index, columns.slot).as_number()?)
            }
            Bins::Cards(cards) => cards.find(model, worlds, index),
            Bins::Squares(squares) => squares.of(model, worlds, index),
        }
    }

    /// What one bin is called.
    pub fn noun(&self) -> &'static str {
        match self {
            Bins::Columns(_) => "cell",
            Bins::Cards(_) => "world",
            Bins::Squares(_) => "square",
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
        if let (Bins::Columns(columns), StateStorage::Line(grid)) = (self, &worlds.states)
            && columns.is_coarse()
        {
            return columns.tally_line(grid, worlds);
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
