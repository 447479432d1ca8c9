//! K(S0), the prior, and the first candidates for the actual situation.

use super::line::as_line;
use super::update::Updater;
use crate::engine::eval::{Evaluator, Members};
use crate::engine::gaussian;
use crate::engine::meter::MAX_STATES;
use crate::engine::situation::{Belief, Situation, Worlds, check_size, common_unit};
use crate::number::Number;
use crate::syntax::{Arithmetic, Connective, Kind, Result};
use crate::theory::{Expr, ExprKind, Part};
use std::rc::Rc;

/// The agent's state before any action.
pub fn initial(updater: &Updater) -> Result<Rc<Belief>> {
    let eval = updater.eval;
    let table = initial_worlds(eval)?;
    let line = updater.has_fast_paths.then(|| as_line(eval.model, &table)).flatten();
    let worlds = line.unwrap_or(table).totalled(eval.meter)?;
    Ok(Rc::new(updater.first_belief(worlds, gaussian::initial(eval)?)))
}

/// The situations of K(S0) of which every `actual` sentence is true.
pub fn candidates(eval: &Evaluator, belief: &Rc<Belief>) -> Result<Rc<Worlds>> {
    let mut candidates = belief.worlds.clone();
    for claim in &eval.theory().actual {
        let (mut rows, mut weights) = (Vec::new(), Vec::new());
        for state in eval.each_state(&candidates, Some(belief)) {
            let state = state?;
            if eval.truth(claim, &state.at(), &[])? {
                rows.extend_from_slice(state.row());
                weights.push(candidates.weight(state.index));
            }
        }
        if weights.is_empty() {
            let cause = "No situation in the initial K makes this true";
            let remedy = "What is known must be true. Change it, or widen the starting values.";
            return Err(Kind::Model.at(claim.span, cause, remedy));
        }
        candidates = Rc::new(Worlds::table(candidates.layout.clone(), rows, weights));
    }
    Ok(candidates)
}

fn initial_worlds(eval: &Evaluator) -> Result<Worlds> {
    let (model, statement) = (eval.model, eval.meter.statement());
    let (layout, width) = (model.layout(0), model.slots.len());
    let starts = starting_values(eval)?;
    let choices: Vec<&Members> = starts.iter().map(Rc::as_ref).collect();
    let tests = tests_by_slot(eval)?;
    // Slots after the last sentence multiply whatever comes before them.
    let untested = tests.iter().rposition(|tests| !tests.is_empty()).unwrap_or(0);
    let at_least =
        choices[untested..].iter().fold(1usize, |all, set| all.saturating_mul(set.len()));
    check_size(at_least.min(MAX_STATES + 1), width, statement)?;

    // A search in depth. For each slot that has a value, `tried` counts those it has had.
    let (mut rows, mut weights) = (Vec::new(), Vec::new());
    let (mut row, mut tried) = (vec![0; width], Vec::<usize>::new());
    loop {
        let at = Situation { row: &row, layout: &layout, belief: None };
        eval.meter.spend(2)?;
        if eval.all(tests[tried.len()].iter().copied(), &at, &[])? {
            if tried.len() < width {
                tried.push(0);
            } else {
                weights.push(prior(eval, &at)?);
                rows.extend_from_slice(&row);
                check_size(weights.len(), width, statement)?;
            }
        }
        while tried.last().is_some_and(|count| *count == choices[tried.len() - 1].len()) {
            tried.pop();
        }
        let Some(slot) = tried.len().checked_sub(1) else { break };
        row[slot] = model.codes.encode(&choices[slot].get(tried[slot]));
        tried[slot] += 1;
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
            eval.meter.weigh(weight)?;
        }
    }
    let counts = model.memory.counts.then(|| vec![Number::ONE; weights.len()]);
    Ok(Worlds { counts, unit, ..Worlds::table(layout, rows, weights) })
}

/// The values that each slot may start with.
fn starting_values(eval: &Evaluator) -> Result<Vec<Rc<Members>>> {
    let (slots, mut all) = (&eval.model.slots, Vec::<Rc<Members>>::new());
    for slot in 0..slots.len() {
        let fluent = &eval.theory().fluents[slots.fluent(slot)];
        if fluent.starts.free.is_empty() && slot > slots.of(slots.fluent(slot)).start {
            all.push(all[slot - 1].clone());
            continue;
        }
        let members = eval.members(&fluent.starts, &eval.model.nowhere(), &slots.args(slot))?;
        if members.is_empty() {
            let cause = "This set of starting values is empty";
            let remedy = "Write a range from the smaller value to the larger.";
            return Err(Kind::Model.at(fluent.starts.span, cause, remedy));
        }
        all.push(Rc::new(members));
    }
    Ok(all)
}

fn conjuncts(claim: &Expr) -> Vec<&Expr> {
    match &*claim.kind {
        ExprKind::Connect { connective: Connective::And, left, right } => {
            [conjuncts(left), conjuncts(right)].concat()
        }
        _ => vec![claim],
    }
}

/// The initial sentences to test once so many slots are filled. They keep their order, as `and` does.
fn tests_by_slot<'a>(eval: &Evaluator<'a>) -> Result<Vec<Vec<&'a Expr>>> {
    let (theory, slots) = (eval.theory(), &eval.model.slots);
    let (mut tests, mut needed) = (vec![Vec::new(); slots.len() + 1], 0);
    for claim in theory.initially.iter().flat_map(conjuncts) {
        for part in theory.reachable([Part::Expr(claim)]) {
            eval.meter.spend(1)?;
            let Some(ExprKind::Fluent(term)) = part.as_expr() else { continue };
            let is_fixed = term.args.iter().all(Expr::is_constant);
            let slot = is_fixed.then(|| eval.slot(term, &eval.model.nowhere(), &[]).ok()).flatten();
            needed = needed.max(slot.map_or(slots.of(term.fluent).end, |slot| slot + 1));
        }
        tests[needed].push(claim);
    }
    Ok(tests)
}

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
        weight = eval.compute(Arithmetic::Multiply, &weight, &value, factor.span)?;
    }
    Ok(weight)
}
