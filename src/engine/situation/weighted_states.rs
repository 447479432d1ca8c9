//! A weighted set of states, stored as a table of rows or as a line of evenly spaced values.

use super::codes::ValueCode;
use super::layout::StateRowLayout;
use crate::engine::meter::WorkMeter;
use crate::number::{Number, WideFloat};
use crate::syntax::Result;
use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

/// Evenly spaced values of a theory's only fluent: `origin + cell · index`.
#[derive(Clone, Debug, PartialEq)]
pub struct EvenGrid {
    pub origin: Number,
    /// The distance between neighbouring values.
    pub cell: Number,
}

impl EvenGrid {
    pub fn value(&self, index: usize) -> Number {
        &self.origin + &(&self.cell * &Number::from(index))
    }
}

/// How the fluent values of a set of states are stored.
#[derive(Debug, PartialEq)]
pub enum StateStorage {
    /// The rows of the states, end to end.
    Table(Vec<ValueCode>),
    /// No rows: a state's index on the grid gives the value of the only fluent.
    Line(EvenGrid),
}

/// The weight at each index. Weights are relative: only their ratios mean anything.
#[derive(Debug, PartialEq)]
pub enum Weights {
    Exact(Vec<Number>),
    Approximate(Vec<WideFloat>),
}

impl Weights {
    pub fn get(&self, index: usize) -> Number {
        match self {
            Weights::Exact(weights) => weights[index].clone(),
            Weights::Approximate(weights) => Number::Approximate(weights[index]),
        }
    }

    pub fn sum(&self, indices: Range<usize>) -> Number {
        match self {
            Weights::Exact(weights) => weights[indices].iter().sum(),
            Weights::Approximate(weights) => Number::Approximate(
                weights[indices].iter().fold(WideFloat::ZERO, |total, weight| total + *weight),
            ),
        }
    }

    fn len(&self) -> usize {
        match self {
            Weights::Exact(weights) => weights.len(),
            Weights::Approximate(weights) => weights.len(),
        }
    }
}

/// A set of states with a weight for each. A state is named by its index.
#[derive(Debug)]
pub struct WeightedStates {
    pub layout: Rc<StateRowLayout>,
    pub states: StateStorage,
    /// The indices that are in the set, as sorted ranges. A line may have gaps, whose weights are
    /// 0. Membership never depends on weight.
    pub members: Vec<Range<usize>>,
    pub weights: Weights,
    /// How many histories each state stands for, if the run counts them.
    pub counts: Option<Vec<Number>>,
    /// The number that the last update divided every likelihood by, to keep exact weights whole.
    pub unit: Number,
    /// The sum of the weights, computed on first use.
    pub(in crate::engine) total: OnceCell<Number>,
}

impl WeightedStates {
    /// Builds a set from distinct rows, laid end to end, and a weight for each. If any weight is
    /// approximate, all become so.
    pub fn table(
        layout: Rc<StateRowLayout>,
        rows: Vec<ValueCode>,
        weights: Vec<Number>,
    ) -> WeightedStates {
        let members = Some(0..weights.len()).filter(|all| !all.is_empty()).into_iter().collect();
        let weights = if weights.iter().all(Number::is_exact) {
            Weights::Exact(weights)
        } else {
            Weights::Approximate(weights.iter().map(Number::wide).collect())
        };

        let states = StateStorage::Table(rows);
        let total = OnceCell::new();
        WeightedStates { layout, states, members, weights, counts: None, unit: Number::ONE, total }
    }

    /// Returns the index of the only state, if the set has exactly one.
    pub fn only(&self) -> Option<usize> {
        self.indices().next().filter(|_| self.len() == 1)
    }

    pub fn indices(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        self.members.iter().flat_map(Range::clone)
    }

    pub fn len(&self) -> usize {
        self.members.iter().map(Range::len).sum()
    }

    /// Returns one more than the highest index.
    pub fn end(&self) -> usize {
        self.members.last().map_or(0, |last| last.end)
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    pub fn weight(&self, index: usize) -> Number {
        self.weights.get(index)
    }

    pub fn count(&self, index: usize) -> Option<&Number> {
        self.counts.as_ref().map(|counts| &counts[index])
    }

    /// Returns a weight of 0 that is exact or approximate as the set's weights are.
    pub fn zero(&self) -> Number {
        self.weights.sum(0..0)
    }

    pub fn total(&self) -> &Number {
        self.total.get_or_init(|| self.weights.sum(0..self.weights.len()))
    }

    /// Computes the total in advance, on the meter, if the weights are exact fractions. The sum of
    /// fractions with no common unit can grow without bound.
    pub(in crate::engine) fn totalled(mut self, meter: &WorkMeter) -> Result<WeightedStates> {
        if let Weights::Exact(weights) = &self.weights
            && !weights.iter().all(Number::is_integer)
        {
            let mut total = Number::ZERO;
            for weight in weights {
                total = &total + weight;
                meter.charge_for_number(&total)?;
            }
            self.total = total.into();
        }
        Ok(self)
    }

    /// Whether any weight is above 0, without which Bel is undefined.
    pub fn has_bel(&self) -> bool {
        !self.total().is_zero()
    }

    /// Returns `weight` divided by the total, or `None` if every weight is 0.
    pub fn share(&self, weight: &Number) -> Option<Number> {
        self.has_bel().then(|| weight / self.total())
    }

    /// Returns how many histories the set stands for, if the run counts them.
    pub fn histories(&self) -> Option<Number> {
        self.counts.as_ref().map(|counts| counts.iter().sum())
    }

    /// Estimates the memory that the set holds.
    pub fn bytes(&self) -> usize {
        let rows = match &self.states {
            StateStorage::Table(rows) => size_of_val(&rows[..]),
            StateStorage::Line(_) => 0,
        };
        let number_bytes = |list: &Vec<Number>| {
            list.iter().map(|number| 24 + number.bits() / 8 + 48 * number.bits().min(1)).sum()
        };
        let weights = match &self.weights {
            Weights::Exact(weights) => number_bytes(weights),
            Weights::Approximate(weights) => size_of_val(&weights[..]),
        };
        256 + rows + weights + self.counts.as_ref().map_or(0, number_bytes)
    }

    /// Whether the two sets have the same states, weights, counts and layout, so that no question
    /// about the present could tell them apart.
    pub fn is_like(&self, other: &WeightedStates) -> bool {
        (&self.weights, &self.members, &self.states, &self.counts, &self.layout)
            == (&other.weights, &other.members, &other.states, &other.counts, &other.layout)
    }
}
