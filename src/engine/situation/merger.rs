//! Collects situations, merging those with equal rows.

use super::codes::ValueCode;
use super::layout::StateRowLayout;
use super::rows::RowInterner;
use super::weighted_states::WeightedStates;
use crate::engine::meter::{BigNumberByteCounter, MAX_STATES, MAX_VALUES, WorkMeter, limit};
use crate::number::Number;
use crate::syntax::{Result, Span};
use std::rc::Rc;

/// Builds a [`WeightedStates`] row by row, summing the weights and counts of equal rows.
pub struct WeightedStatesBuilder<'a> {
    meter: &'a WorkMeter,
    layout: Rc<StateRowLayout>,
    rows: RowInterner,
    weights: Vec<Number>,
    counts: Vec<Number>,
    budget: BigNumberByteCounter,
}

impl<'a> WeightedStatesBuilder<'a> {
    pub fn new(layout: Rc<StateRowLayout>, meter: &'a WorkMeter) -> Self {
        WeightedStatesBuilder {
            meter,
            layout,
            rows: RowInterner::default(),
            weights: Vec::new(),
            counts: Vec::new(),
            budget: BigNumberByteCounter::default(),
        }
    }

    /// Adds a row with its weight and its count of histories. Either every call gives a count, or
    /// none does.
    pub fn add(&mut self, row: &[ValueCode], weight: Number, count: Option<&Number>) -> Result<()> {
        self.meter.spend(4 + row.len() / 4)?;
        self.meter.charge_for_number(&weight)?;
        if let Some(count) = count {
            self.meter.charge_for_number(count)?;
        }

        let index = self.rows.intern(row);
        if index == self.weights.len() {
            self.budget.take(&weight, self.meter.statement())?;
            self.weights.push(weight);
            self.counts.extend(count.cloned());
            return check_size(self.weights.len(), &self.layout, self.meter.statement());
        }

        self.weights[index] += &weight;
        if let Some(count) = count {
            self.counts[index] += count;
        }
        Ok(())
    }

    pub fn finish(self) -> WeightedStates {
        let counts = Some(self.counts).filter(|counts| !counts.is_empty());
        WeightedStates {
            counts,
            ..WeightedStates::table(self.layout, self.rows.into_codes(), self.weights)
        }
    }
}

/// Fails if a set of `states` rows with this layout would exceed the engine's limits.
pub fn check_size(states: usize, layout: &StateRowLayout, span: Span) -> Result<()> {
    let remedy = match layout.past.len() {
        0 => "Use fewer fluents, smaller sets or wider cells.",
        _ => {
            "Histories that differ at a moment that is asked about are kept apart. Ask about \
             fewer moments in one question."
        }
    };
    if states > MAX_STATES {
        return Err(limit(span, "K would be", MAX_STATES, "states", remedy));
    }
    if states.saturating_mul(layout.width()) > MAX_VALUES {
        return Err(limit(span, "The states of K would be", MAX_VALUES, "fluent values", remedy));
    }
    Ok(())
}

/// Returns the number to divide likelihoods by, so that they become small integers. The unit is 1
/// if any is approximate, if all are 0, or if the search for it grows too long.
pub fn common_unit<'a>(likelihoods: impl IntoIterator<Item = &'a Number>) -> Number {
    let mut unit = Number::ZERO;
    for likelihood in likelihoods {
        if !likelihood.is_exact() || unit.bits() > 20_000 {
            return Number::ONE;
        }
        unit = unit.common_unit(likelihood);
    }
    if unit.is_zero() { Number::ONE } else { unit }
}
