//! Evaluates Poss, the likelihood ℓ and the effects of one action in one situation.

use super::evaluator::{Evaluator, VariableValues, extended};
use crate::engine::situation::{
    ActionPattern, FORGOTTEN, OwnedSituation, Situation, StateRowLayout, ValueCode,
};
use crate::number::Number;
use crate::syntax::{ArithmeticOperator, Kind, Result, Span};
use crate::theory::{Action, Effect, Expr, Parameter, Value};

/// A new value for a slot.
pub struct SlotWrite {
    slot: usize,
    code: ValueCode,
    /// The place in the text of the effect that gives the value.
    span: Span,
}

/// Visits the arguments of each action that matches `pattern` and is possible.
pub fn each_possible(
    eval: &Evaluator,
    pattern: &ActionPattern,
    at: &Situation,
    visit: &mut dyn FnMut(&[Value]) -> Result<()>,
) -> Result<()> {
    let action = &eval.theory().actions[pattern.action];
    choose_arguments(eval, action, &pattern.args, &mut VariableValues::new(), at, visit)
}

/// Extends `chosen` with each allowed value of the remaining parameters, and visits the complete
/// argument lists that satisfy Poss. `given` holds the pattern's arguments.
fn choose_arguments(
    eval: &Evaluator,
    action: &Action,
    given: &[Value],
    chosen: &mut VariableValues,
    at: &Situation,
    visit: &mut dyn FnMut(&[Value]) -> Result<()>,
) -> Result<()> {
    let place = chosen.len();
    let Some(parameter) = action.parameters.get(place) else {
        return if eval.all(&action.poss, at, chosen)? { visit(chosen) } else { Ok(()) };
    };

    let mut try_argument = |chosen: &mut VariableValues, arg: Value| {
        chosen.push(arg);
        let visited = choose_arguments(eval, action, given, chosen, at, visit);
        chosen.pop();
        visited
    };
    match &parameter.set {
        Some(set) if given[place].is_open() => {
            eval.members(set, at, chosen)?.iter().try_for_each(|member| {
                eval.meter.spend(1)?;
                try_argument(chosen, member)
            })
        }
        Some(set) if !eval.contains(set, &given[place], at, chosen)? => Ok(()),
        _ => try_argument(chosen, given[place].clone()),
    }
}

/// Whether any action that matches `pattern` is possible.
pub fn is_possible(eval: &Evaluator, pattern: &ActionPattern, at: &Situation) -> Result<bool> {
    let mut found = false;
    each_possible(eval, pattern, at, &mut |_| {
        found = true;
        Ok(())
    })?;
    Ok(found)
}

/// Returns the likelihood ℓ of an action, and appends its effects to `writes`. The action must be
/// possible.
pub fn outcome(
    eval: &Evaluator,
    action: usize,
    args: &[Value],
    at: &Situation,
    writes: &mut Vec<SlotWrite>,
) -> Result<Number> {
    let definition = &eval.theory().actions[action];
    let start = writes.len();
    let name = || ActionPattern::new(action, args).show(eval.theory());
    for effect in &definition.effects {
        apply_effect(eval, effect, &effect.each, at, args, writes)?;
    }

    if let Some((first, later)) = find_conflict(eval, &writes[start..])? {
        let show = |write: &SlotWrite| eval.theory().show(&eval.model.codes.decode(write.code));
        let fluent = eval.model.slot_name(later.slot);
        let one = show(first);
        let other = show(later);
        let cause = format!(
            "Two effects of {} give '{fluent}' different values: {one} and {other}",
            name()
        );
        let remedy = "Give them 'when' conditions that cannot both hold.";
        return Err(Kind::Model.at(later.span, &cause, remedy).beside(first.span));
    }

    let Some(expr) = &definition.likelihood else { return Ok(Number::ONE) };
    let likelihood = eval.number(expr, at, args)?;
    if likelihood.is_negative() {
        let value = likelihood.brief(20);
        let state = eval.model.describe(at.row);
        let cause = format!("The likelihood of {} is {value} where {state}", name());
        let remedy = "A likelihood must be at least 0. Try max(0, …).";
        return Err(Kind::Model.at(expr.span, &cause, remedy));
    }
    Ok(likelihood)
}

/// Applies an effect for each value of its `for` variables that are still `unbound`.
fn apply_effect(
    eval: &Evaluator,
    effect: &Effect,
    unbound: &[Parameter],
    at: &Situation,
    variables: &[Value],
    writes: &mut Vec<SlotWrite>,
) -> Result<()> {
    if let [Parameter { set: Some(set), .. }, later @ ..] = unbound {
        for member in eval.members(set, at, variables)?.iter() {
            eval.meter.spend(1)?;
            apply_effect(
                eval,
                effect,
                later,
                at,
                &extended(variables, variables.len(), member),
                writes,
            )?;
        }
    } else if eval.all(&effect.when, at, variables)? {
        let slot = eval.slot(&effect.target, at, variables)?;
        let value = eval.value(&effect.value, at, variables)?;
        let code = eval.model.codes.encode(&value);
        eval.meter.spend(1 + value.size())?;
        eval.model.codes.check_size(effect.value.span)?;
        writes.push(SlotWrite { slot, code, span: effect.target.span.to(effect.value.span) });
    }
    Ok(())
}

/// Finds the first two writes that give one slot different values.
fn find_conflict<'w>(
    eval: &Evaluator,
    writes: &'w [SlotWrite],
) -> Result<Option<(&'w SlotWrite, &'w SlotWrite)>> {
    eval.meter.spend(writes.len().saturating_mul(writes.len()) / 16)?;
    Ok(writes.iter().enumerate().find_map(|(place, later)| {
        let clashes = |first: &&SlotWrite| first.slot == later.slot && first.code != later.code;
        Some((writes[..place].iter().find(clashes)?, later))
    }))
}

/// Does an action, and returns its likelihood ℓ and the situation do(a, s). The action must be
/// possible. The new situation has no K.
pub fn perform(
    eval: &Evaluator,
    done: &ActionPattern,
    at: &Situation,
) -> Result<(Number, OwnedSituation)> {
    let layout = eval.model.layout_after(at.layout);
    let mut writes = Vec::new();
    let likelihood = outcome(eval, done.action, &done.args, at, &mut writes)?;
    eval.meter.spend(10 + layout.slots + layout.work())?;
    let row = SuccessorStateBuilder::new(at.layout, &layout).row(at.row, &writes).to_vec();
    Ok((likelihood, OwnedSituation { row, layout, belief: None }))
}

/// Sums some reward or utility terms.
pub fn payoff(eval: &Evaluator, terms: &[Expr], at: &Situation, args: &[Value]) -> Result<Number> {
    terms.iter().try_fold(Number::ZERO, |sum, term| {
        eval.compute(ArithmeticOperator::Add, &sum, &eval.number(term, at, args)?, term.span)
    })
}

/// Makes the row of do(a, s) from the row of s.
pub struct SuccessorStateBuilder {
    slots: usize,
    /// For each remembered column of the new row, the column of the old row that it copies.
    past_columns: Vec<Option<usize>>,
    row: Vec<ValueCode>,
}

impl SuccessorStateBuilder {
    pub fn new(from: &StateRowLayout, to: &StateRowLayout) -> SuccessorStateBuilder {
        let past_columns = to.columns_in(from).skip(to.slots).collect();
        SuccessorStateBuilder { slots: to.slots, past_columns, row: Vec::new() }
    }

    /// Returns the row that follows `old` after `writes`. A fluent that no effect touches keeps its
    /// value, which is the solution to the frame problem.
    pub fn row(&mut self, old: &[ValueCode], writes: &[SlotWrite]) -> &[ValueCode] {
        self.row.clear();
        self.row.extend_from_slice(&old[..self.slots]);
        for write in writes {
            self.row[write.slot] = write.code;
        }

        let remembered =
            self.past_columns.iter().map(|column| column.map_or(FORGOTTEN, |column| old[column]));
        self.row.extend(remembered);
        &self.row
    }
}
