//! Builds K(S0) with its prior weights, and the first candidates for the actual situation.

use super::fine_grid::check_default_cells;
use super::initial::{InitialStateRows, assignments};
use super::line::as_line;
use super::update::BeliefUpdater;
use crate::engine::eval::{Evaluator, SetMembers};
use crate::engine::gaussian;
use crate::engine::meter::BigNumberByteCounter;
use crate::engine::situation::{
    Belief, Situation, StateRowLayout, WeightedStates, WeightedStatesBuilder, common_unit,
};
use crate::engine::work_kind::WorkKind;
use crate::number::Number;
use crate::syntax::{ArithmeticOperator, Kind, Result};
use std::rc::Rc;

/// Builds the agent's belief before any action.
pub fn initial(updater: &BeliefUpdater) -> Result<Rc<Belief>> {
    let eval = updater.eval;
    let _doing = eval.meter.doing(WorkKind::Starting);
    check_default_cells(eval)?;
    let table = initial_worlds(eval)?;
    let line = updater.has_fast_paths.then(|| as_line(eval.model, &table)).flatten();
    let worlds = line.unwrap_or(table).totalled(eval.meter)?;
    Ok(Rc::new(updater.first_belief(worlds, gaussian::initial(eval)?)))
}

/// Returns the situations of K(S0) in which every `actual` sentence is true.
pub fn candidates(eval: &Evaluator, belief: &Rc<Belief>) -> Result<Rc<WeightedStates>> {
    let model = eval.model;
    let mut candidates = belief.worlds.clone();
    if model.memory.actual != model.memory.imagined {
        // The candidates remember more than K does, so they need a layout of their own.
        let layout = Rc::new(StateRowLayout::new(&model.memory.actual, &model.slots, 0));
        let mut merger = WeightedStatesBuilder::new(layout, eval.meter);
        for state in eval.each_state(&belief.worlds, None) {
            let state = state?;
            merger.add(state.row(), state.weight(), None)?;
        }
        candidates = Rc::new(merger.finish());
    }

    for claim in &eval.theory().actual {
        let mut rows = Vec::new();

        let mut weights = Vec::new();
        for state in eval.each_state(&candidates, Some(belief)) {
            let state = state?;
            if eval.truth(claim, &state.at(), &[])? {
                rows.extend_from_slice(state.row());
                weights.push(state.weight());
            }
        }
        if weights.is_empty() {
            let cause = "No situation in the initial K makes this true";
            let remedy = "What is known must be true. Change it, or widen the starting values.";
            return Err(Kind::Model.at(claim.span, cause, remedy));
        }
        candidates = Rc::new(WeightedStates::table(candidates.layout.clone(), rows, weights));
    }
    Ok(candidates)
}

/// Builds the table of initial states, weighted by the prior.
fn initial_worlds(eval: &Evaluator) -> Result<WeightedStates> {
    let model = eval.model;
    let statement = eval.meter.statement();
    let layout = Rc::new(StateRowLayout::new(&model.memory.imagined, &model.slots, 0));
    let width = model.slots.len();
    let InitialStateRows { rows, len } = assignments(eval, &layout, starting_values(eval)?)?;
    let mut weights = Vec::new();
    let mut budget = BigNumberByteCounter::default();
    for index in 0..len {
        let row = &rows[index * width..][..width];
        let weight = prior(eval, &Situation { row, layout: &layout, belief: None })?;
        budget.take(&weight, statement)?;
        weights.push(weight);
    }
    if weights.is_empty() {
        let span = eval.theory().initially.last().map_or(statement, |sentence| sentence.span);
        let remedy = "Weaken an 'initially', or widen the starting values.";
        return Err(Kind::Model.at(span, "No situation satisfies the initial sentences", remedy));
    }

    let unit = common_unit(&weights);
    if unit != Number::ONE {
        for weight in &mut weights {
            *weight = &*weight / &unit;
            eval.meter.charge_for_number(weight)?;
        }
    }

    let counts = model.memory.counts.then(|| vec![Number::ONE; weights.len()]);
    Ok(WeightedStates { counts, unit, ..WeightedStates::table(layout, rows, weights) })
}

/// Returns the values that each slot may start with.
fn starting_values(eval: &Evaluator) -> Result<Vec<Rc<SetMembers>>> {
    let slots = &eval.model.slots;
    let mut all = Vec::<Rc<SetMembers>>::new();
    for slot in 0..slots.len() {
        let fluent = &eval.theory().fluents[slots.fluent(slot)];
        if fluent.starts.free.is_empty() && slot > slots.of(slots.fluent(slot)).start {
            all.push(all[slot - 1].clone());
            continue;
        }
        let members =
            eval.members(&fluent.starts, &eval.model.empty_situation(), &slots.args(slot))?;
        if members.is_empty() {
            let cause = "This set of starting values is empty";
            let remedy = "Write a range from the smaller value to the larger.";
            return Err(Kind::Model.at(fluent.starts.span, cause, remedy));
        }
        all.push(Rc::new(members));
    }
    Ok(all)
}

/// Returns the product of the `prior` factors in one initial situation.
fn prior(eval: &Evaluator, at: &Situation) -> Result<Number> {
    let mut weight = Number::ONE;
    for factor in &eval.theory().priors {
        let value = eval.number(factor, at, &[])?;
        if value.is_negative() {
            let cause =
                format!("The prior is {} where {}", value.brief(20), eval.model.describe(at.row));
            let remedy = "A weight must be at least 0. Try max(0, …).";
            return Err(Kind::Model.at(factor.span, &cause, remedy));
        }
        weight = eval.compute(ArithmeticOperator::Multiply, &weight, &value, factor.span)?;
    }
    Ok(weight)
}
