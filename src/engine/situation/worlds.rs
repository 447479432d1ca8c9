//! A set of situations, with those merged that agree on everything that can still be asked.

use super::codes::ValueCode;
use super::layout::RowLayout;
use crate::engine::meter::WorkMeter;
use crate::number::{Number, WideFloat};
use crate::syntax::Result;
use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

/// Evenly spaced values of the only fluent.
#[derive(Clone, Debug, PartialEq)]
pub struct EvenGrid {
    pub origin: Number,
    pub cell: Number,
}

impl EvenGrid {
    pub fn value(&self, index: usize) -> Number {
        &self.origin + &(&self.cell * &Number::from(index))
    }
}

#[derive(Debug, PartialEq)]
pub enum StateStorage {
    /// One row of codes after another.
    Table(Vec<ValueCode>),
    Line(EvenGrid),
}

/// Relative weights: only their ratios mean anything.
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

#[derive(Debug)]
pub struct WeightedStates {
    pub layout: Rc<RowLayout>,
    pub states: StateStorage,
    /// The indices that are in the set. Membership never depends on weight.
    pub members: Vec<Range<usize>>,
    pub weights: Weights,
    /// How many histories each state stands for, if anyone can ask.
    pub counts: Option<Vec<Number>>,
    /// The last update divided every likelihood by this, to keep exact weights whole.
    pub unit: Number,
    pub(in crate::engine) total: OnceCell<Number>,
}

impl WeightedStates {
    /// From distinct rows, end to end, with a weight for each.
    pub fn table(
        layout: Rc<RowLayout>,
        rows: Vec<ValueCode>,
        weights: Vec<Number>,
    ) -> WeightedStates {
        let members = Some(0..weights.len()).filter(|all| !all.is_empty()).into_iter().collect();
        let weights = if weights.iter().all(Number::is_exact) {
            Weights::Exact(weights)
        } else {
            Weights::Approximate(weights.iter().map(Number::wide).collect())
        };
        let (states, total) = (StateStorage::Table(rows), OnceCell::new());
        WeightedStates { layout, states, members, weights, counts: None, unit: Number::ONE, total }
    }

    /// The index of its state, if it has just one.
    pub fn only(&self) -> Option<usize> {
        self.indices().next().filter(|_| self.len() == 1)
    }

    pub fn indices(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        self.members.iter().flat_map(Range::clone)
    }

    pub fn len(&self) -> usize {
        self.members.iter().map(Range::len).sum()
    }

    /// One more than the highest index.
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

    /// A weight of 0, as exact as the others.
    pub fn zero(&self) -> Number {
        self.weights.sum(0..0)
    }

    pub fn total(&self) -> &Number {
        self.total.get_or_init(|| self.weights.sum(0..self.weights.len()))
    }

    /// Weights with no common unit are fractions, whose sum can grow without bound. It is made
    /// here, on the meter.
    pub(in crate::engine) fn totalled(mut self, meter: &WorkMeter) -> Result<WeightedStates> {
        if let Weights::Exact(weights) = &self.weights
            && !weights.iter().all(Number::is_integer)
        {
            let mut total = Number::ZERO;
            for weight in weights {
                total = &total + weight;
                meter.weigh(&total)?;
            }
            self.total = total.into();
        }
        Ok(self)
    }

    /// Whether any weight is above 0, without which Bel is undefined.
    pub fn has_bel(&self) -> bool {
        !self.total().is_zero()
    }

    /// `weight` as a share of the total, unless every weight is 0.
    pub fn share(&self, weight: &Number) -> Option<Number> {
        self.has_bel().then(|| weight / self.total())
    }

    pub fn histories(&self) -> Option<Number> {
        self.counts.as_ref().map(|counts| counts.iter().sum())
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        let rows = match &self.states {
            StateStorage::Table(rows) => size_of_val(&rows[..]),
            StateStorage::Line(_) => 0,
        };
        let numbers = |numbers: &Vec<Number>| {
            numbers.iter().map(|number| 24 + number.bits() / 8 + 48 * number.bits().min(1)).sum()
        };
        let weights = match &self.weights {
            Weights::Exact(weights) => numbers(weights),
            Weights::Approximate(weights) => size_of_val(&weights[..]),
        };
        256 + rows + weights + self.counts.as_ref().map_or(0, numbers)
    }

    /// Whether no question about the present could tell the two apart.
    pub fn is_like(&self, other: &WeightedStates) -> bool {
        (&self.weights, &self.members, &self.states, &self.counts, &self.layout)
            == (&other.weights, &other.members, &other.states, &other.counts, &other.layout)
    }
}
