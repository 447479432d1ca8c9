//! A set of situations, with those merged that agree on everything that can still be asked.

use super::codes::{Code, Codes, Rows};
use super::memory::Layout;
use super::meter::{MAX_STATES, MAX_VALUES, Meter, limit, too_many_states};
use crate::number::{Number, Wide};
use crate::syntax::{Result, Span};
use crate::theory::Value;
use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

/// Evenly spaced values of the only fluent.
#[derive(Clone, Debug, PartialEq)]
pub struct Lattice {
    pub origin: Number,
    pub cell: Number,
}

impl Lattice {
    pub fn value(&self, index: usize) -> Number {
        &self.origin + &(&self.cell * &Number::from(index))
    }
}

#[derive(Debug, PartialEq)]
pub enum States {
    /// One row of codes after another.
    Table(Vec<Code>),
    Line(Lattice),
}

/// Relative weights: only their ratios mean anything.
#[derive(Debug, PartialEq)]
pub enum Weights {
    Exact(Vec<Number>),
    Approximate(Vec<Wide>),
}

#[derive(Debug)]
pub struct Worlds {
    pub layout: Rc<Layout>,
    pub states: States,
    /// The indices that are in the set. Membership never depends on weight.
    pub members: Vec<Range<usize>>,
    pub weights: Weights,
    /// How many histories each state stands for, if anyone can ask.
    pub counts: Option<Vec<Number>>,
    /// The last update divided every likelihood by this, to keep exact weights whole.
    pub unit: Number,
    pub(super) total: OnceCell<Number>,
}

impl Worlds {
    pub fn indices(&self) -> impl Iterator<Item = usize> + '_ {
        self.members.iter().flat_map(Range::clone)
    }

    pub fn len(&self) -> usize {
        self.members.iter().map(Range::len).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// The codes of a state. A line has none stored, and builds its one code in `room`.
    #[inline(always)]
    pub(super) fn row<'a>(
        &'a self,
        index: usize,
        codes: &mut Codes,
        room: &'a mut [Code; 1],
    ) -> &'a [Code] {
        match &self.states {
            States::Table(rows) => &rows[index * self.layout.width()..][..self.layout.width()],
            States::Line(lattice) => {
                room[0] = codes.encode(&Value::Number(lattice.value(index)));
                room
            }
        }
    }

    #[inline(always)]
    pub fn weight(&self, index: usize) -> Number {
        match &self.weights {
            Weights::Exact(weights) => weights[index].clone(),
            Weights::Approximate(weights) => Number::Approximate(weights[index]),
        }
    }

    pub fn count(&self, index: usize) -> Option<&Number> {
        self.counts.as_ref().map(|counts| &counts[index])
    }

    /// A weight of 0, as exact as the others.
    pub fn zero(&self) -> Number {
        match self.weights {
            Weights::Exact(_) => Number::ZERO,
            Weights::Approximate(_) => Number::Approximate(Wide::ZERO),
        }
    }

    pub fn total(&self) -> &Number {
        self.total.get_or_init(|| match &self.weights {
            Weights::Exact(weights) => sum(weights),
            Weights::Approximate(weights) => Number::Approximate(
                weights.iter().fold(Wide::ZERO, |total, weight| total + *weight),
            ),
        })
    }

    /// Weights with no common unit are fractions, whose sum can grow without bound. It is made here, on the meter.
    pub(super) fn totalled(self, meter: &mut Meter, span: Span) -> Result<Worlds> {
        if let Weights::Exact(weights) = &self.weights
            && !weights.iter().all(Number::is_integer)
        {
            let mut total = Number::ZERO;
            for weight in weights {
                total = &total + weight;
                meter.weigh(&total, span)?;
            }
            self.total.get_or_init(|| total);
        }
        Ok(self)
    }

    /// `weight` as a share of the total, unless every weight is 0.
    pub fn share(&self, weight: &Number) -> Option<Number> {
        (!self.total().is_zero()).then(|| weight / self.total())
    }

    pub fn histories(&self) -> Option<Number> {
        self.counts.as_deref().map(sum)
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        let rows = if let States::Table(rows) = &self.states { rows.len() * 8 } else { 0 };
        let numbers = |numbers: &Vec<Number>| {
            numbers.iter().map(|number| 24 + number.bits() / 8 + 48 * number.bits().min(1)).sum()
        };
        let weights = match &self.weights {
            Weights::Exact(weights) => numbers(weights),
            Weights::Approximate(weights) => weights.len() * 16,
        };
        256 + rows + weights + self.counts.as_ref().map_or(0, numbers)
    }

    /// Whether no question about the present could tell the two apart.
    pub(super) fn is_like(&self, other: &Worlds) -> bool {
        (&self.weights, &self.members, &self.states, &self.counts, &self.layout)
            == (&other.weights, &other.members, &other.states, &other.counts, &other.layout)
    }
}

fn sum(numbers: &[Number]) -> Number {
    numbers.iter().fold(Number::ZERO, |total, number| &total + number)
}

/// The number to divide likelihoods by, so that they become small integers.
pub(super) fn common_unit<'a>(likelihoods: impl Iterator<Item = &'a Number>) -> Number {
    let mut unit = Number::ZERO;
    for likelihood in likelihoods {
        if !likelihood.is_exact() || unit.bits() > 20_000 {
            return Number::ONE;
        }
        unit = unit.common_unit(likelihood);
    }
    if unit.is_zero() { Number::ONE } else { unit }
}

/// Collects situations, merging those with equal rows.
pub(super) struct Merger {
    layout: Rc<Layout>,
    rows: Rows,
    weights: Vec<Number>,
    counts: Vec<Number>,
}

impl Merger {
    pub fn new(layout: Rc<Layout>) -> Merger {
        Merger { layout, rows: Rows::default(), weights: Vec::new(), counts: Vec::new() }
    }

    pub fn add(
        &mut self,
        row: &[Code],
        weight: Number,
        count: Option<&Number>,
        meter: &mut Meter,
        span: Span,
    ) -> Result<()> {
        meter.spend(4 + row.len() / 4, span)?;
        meter.weigh(&weight, span)?;
        if let Some(count) = count {
            meter.weigh(count, span)?;
        }
        let index = self.rows.intern(row);
        if index < self.weights.len() {
            self.weights[index] = &self.weights[index] + &weight;
            if let Some(count) = count {
                self.counts[index] = &self.counts[index] + count;
            }
            return Ok(());
        }
        self.weights.push(weight);
        if let Some(count) = count {
            self.counts.push(count.clone());
        }
        check_size(self.weights.len(), row.len(), span)
    }

    pub fn finish(self, unit: Number) -> Worlds {
        table(
            self.layout,
            self.rows.codes,
            self.weights,
            (!self.counts.is_empty()).then_some(self.counts),
            unit,
        )
    }
}

pub(super) fn check_size(states: usize, width: usize, span: Span) -> Result<()> {
    if states > MAX_STATES {
        return Err(too_many_states(span));
    }
    if states.saturating_mul(width) > MAX_VALUES {
        return Err(limit(
            span,
            "The states of K would be",
            MAX_VALUES,
            "fluent values",
            "Use fewer fluents, or ask less about the past.",
        ));
    }
    Ok(())
}

/// Worlds from distinct rows.
pub(super) fn table(
    layout: Rc<Layout>,
    rows: Vec<Code>,
    weights: Vec<Number>,
    counts: Option<Vec<Number>>,
    unit: Number,
) -> Worlds {
    let members = (!weights.is_empty()).then_some(0..weights.len()).into_iter().collect();
    let weights = match weights.iter().all(Number::is_exact) {
        true => Weights::Exact(weights),
        false => Weights::Approximate(weights.iter().map(Number::wide).collect()),
    };
    Worlds {
        layout,
        states: States::Table(rows),
        members,
        weights,
        counts,
        unit,
        total: OnceCell::new(),
    }
}
