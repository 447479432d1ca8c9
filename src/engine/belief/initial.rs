//! Finds the assignments of values that satisfy the `initially` sentences, without trying them all.
//!
//! A sentence about one slot narrows that slot's values. The other sentences are then taken in turn
//! by a backtracking search, which gives a slot its values only when a sentence reads it.

use super::moments::tolerated;
use crate::engine::eval::{Evaluator, SetMembers, VariableValues, extended};
use crate::engine::meter::MAX_STATES;
use crate::engine::situation::{FORGOTTEN, Situation, StateRowLayout, ValueCode, check_size};
use crate::syntax::{AggregateOperator, Connective, Kind, Result};
use crate::theory::{Expr, ExprKind};
use std::cell::RefCell;
use std::rc::Rc;

/// The initial states, as rows laid end to end. `len` is stored because the rows have no width if
/// there are no fluents.
#[derive(Default)]
pub struct InitialStateRows {
    pub rows: Vec<ValueCode>,
    pub len: usize,
}

/// Returns every satisfying row, ordered by its values. `choices` holds the values that each slot
/// may start with.
pub fn assignments(
    eval: &Evaluator,
    layout: &Rc<StateRowLayout>,
    choices: Vec<Rc<SetMembers>>,
) -> Result<InitialStateRows> {
    let mut constraints = Vec::new();
    for claim in &eval.theory().initially {
        let constraint =
            InitialStateConstraint { claim, variables: VariableValues::new(), truth: true };
        split(eval, constraint, &mut constraints)?;
    }

    let mut search = InitialStateSearch {
        eval,
        layout,
        row: vec![FORGOTTEN; choices.len()],
        choices,
        found: InitialStateRows::default(),
    };

    let mut remaining = Vec::new();
    for constraint in constraints {
        if !search.narrow(&constraint)? {
            remaining.push(constraint);
        }
    }

    if search.choices.iter().all(|values| !values.is_empty()) {
        search.satisfy(&remaining)?;
    }
    if !remaining.is_empty() {
        search.sort()?;
    }
    Ok(search.found)
}

/// A claim that must have the value `truth`, with its variables bound.
struct InitialStateConstraint<'a> {
    claim: &'a Expr,
    variables: VariableValues,
    truth: bool,
}

/// Splits a constraint into the smallest ones whose conjunction says the same, and adds them to
/// `all`.
fn split<'a>(
    eval: &Evaluator,
    constraint: InitialStateConstraint<'a>,
    all: &mut Vec<InitialStateConstraint<'a>>,
) -> Result<()> {
    eval.meter.spend(40)?;
    let InitialStateConstraint { claim, variables, truth } = &constraint;
    let empty_situation = eval.model.empty_situation();
    let mut part = |claim, variables, truth| {
        split(eval, InitialStateConstraint { claim, variables, truth }, all)
    };
    let (conjunction, universal) = if *truth {
        (Connective::And, AggregateOperator::Forall)
    } else {
        (Connective::Or, AggregateOperator::Exists)
    };

    match &*claim.kind {
        _ if !claim.reads.fluents => {}
        ExprKind::Not(inner) => return part(inner, variables.clone(), !truth),
        ExprKind::Connect { connective, left, right } if *connective == conjunction => {
            return [left, right]
                .into_iter()
                .try_for_each(|side| part(side, variables.clone(), *truth));
        }
        ExprKind::Quantified { quantifier, variable, set, body, .. }
            if *quantifier == universal
                && set.reads.nothing()
                && let Ok(members) = eval.members(set, &empty_situation, variables) =>
        {
            return members
                .iter()
                .try_for_each(|member| part(body, extended(variables, *variable, member), *truth));
        }
        ExprKind::Call(call)
            if call.args.iter().all(|arg| arg.reads.nothing())
                && let Ok(args) = eval.values(&call.args, &empty_situation, variables) =>
        {
            return part(&call.def.body, args, *truth);
        }
        _ => {}
    }
    all.push(constraint);
    Ok(())
}

/// How a constraint stands in a row that is partly filled.
enum PartialConstraintResult {
    Holds,
    Fails,
    /// The constraint reads this slot, which has no value yet.
    Needs(usize),
}

/// A slot whose values the search is trying in turn.
struct BacktrackPoint {
    slot: usize,
    /// How many of the slot's values have been tried.
    tried: usize,
    /// The index of the constraint that read the slot, where the search resumes.
    constraint: usize,
}

/// A search for the states that satisfy the initial constraints.
struct InitialStateSearch<'a> {
    eval: &'a Evaluator<'a>,
    layout: &'a Rc<StateRowLayout>,
    /// The assignment so far, with [`FORGOTTEN`] in each slot that has no value yet.
    row: Vec<ValueCode>,
    choices: Vec<Rc<SetMembers>>,
    found: InitialStateRows,
}

impl InitialStateSearch<'_> {
    /// Evaluates a constraint in the partly filled row.
    fn test(&self, constraint: &InitialStateConstraint) -> Result<PartialConstraintResult> {
        let read = RefCell::default();
        let at = Situation { row: &self.row, layout: self.layout, belief: None };
        self.eval.meter.spend(4)?;
        let recording = Evaluator { slots_read: Some(&read), ..*self.eval };
        let result = recording.truth(constraint.claim, &at, &constraint.variables);
        let last_slot_read = read.take().pop();

        match (result, last_slot_read) {
            (Ok(truth), _) => Ok(if truth == constraint.truth {
                PartialConstraintResult::Holds
            } else {
                PartialConstraintResult::Fails
            }),
            (Err(error), Some(slot))
                if error.kind == Kind::Model && self.row[slot] == FORGOTTEN =>
            {
                Ok(PartialConstraintResult::Needs(slot))
            }
            (Err(error), _) => Err(error),
        }
    }

    /// Tests a constraint out of its turn. An error in the theory gives `None`, because an earlier
    /// constraint may guard against it.
    fn test_early(
        &self,
        constraint: &InitialStateConstraint,
    ) -> Result<Option<PartialConstraintResult>> {
        tolerated(self.test(constraint))
    }

    /// Gives `slot` the value at `place` among its choices.
    fn assign(&mut self, slot: usize, place: usize) {
        self.row[slot] = self.eval.model.codes.encode(&self.choices[slot].get(place));
    }

    /// Keeps only the values that a constraint allows, if it reads just one slot. Returns whether
    /// it did so, in which case the constraint needs no further test.
    fn narrow(&mut self, constraint: &InitialStateConstraint) -> Result<bool> {
        let Some(PartialConstraintResult::Needs(slot)) = self.test_early(constraint)? else {
            return Ok(false);
        };
        let values = self.choices[slot].clone();
        let mut allowed = Some(VariableValues::new());
        for place in 0..values.len() {
            self.assign(slot, place);
            match (self.test_early(constraint)?, &mut allowed) {
                (Some(PartialConstraintResult::Holds), Some(allowed)) => {
                    allowed.push(values.get(place))
                }
                (Some(PartialConstraintResult::Fails), _) => {}
                _ => {
                    allowed = None;
                    break;
                }
            }
        }
        self.row[slot] = FORGOTTEN;

        let Some(allowed) = allowed else { return Ok(false) };
        self.choices[slot] = Rc::new(SetMembers::Listed(allowed));
        Ok(true)
    }

    /// Adds every row that satisfies the constraints, by depth-first search.
    fn satisfy(&mut self, constraints: &[InitialStateConstraint]) -> Result<()> {
        let mut choice_points = Vec::new();
        let mut constraint = 0;
        loop {
            match constraints.get(constraint).map(|next| self.test(next)).transpose()? {
                Some(PartialConstraintResult::Holds) => {
                    constraint += 1;
                    continue;
                }
                Some(PartialConstraintResult::Needs(slot)) => {
                    choice_points.push(BacktrackPoint { slot, tried: 0, constraint })
                }
                Some(PartialConstraintResult::Fails) => {}
                None => self.complete()?,
            }

            // Backtrack to the latest slot that has a value left to try.
            while let Some(done) =
                choice_points.pop_if(|point| point.tried == self.choices[point.slot].len())
            {
                self.row[done.slot] = FORGOTTEN;
            }
            let Some(point) = choice_points.last_mut() else { return Ok(()) };
            self.assign(point.slot, point.tried);
            point.tried += 1;
            constraint = point.constraint;
        }
    }

    /// Adds the current row once for each choice of values for the slots that no constraint has
    /// read.
    fn complete(&mut self) -> Result<()> {
        let width = self.row.len();
        let meter = self.eval.meter;
        let open: Vec<usize> = (0..width).filter(|slot| self.row[*slot] == FORGOTTEN).collect();
        let combinations = open.iter().fold(1usize, |combinations, slot| {
            combinations.saturating_mul(self.choices[*slot].len())
        });
        self.found.len += combinations.min(MAX_STATES + 1);
        check_size(self.found.len, self.layout, meter.statement())?;

        for combination in 0..combinations {
            meter.spend(2 + width / 2)?;
            let mut rest = combination;
            for slot in open.iter().rev() {
                let choices = self.choices[*slot].len();
                self.assign(*slot, rest % choices);
                rest /= choices;
            }
            self.eval.model.codes.check_size(meter.statement())?;
            self.found.rows.extend_from_slice(&self.row);
        }
        open.iter().for_each(|slot| self.row[*slot] = FORGOTTEN);
        Ok(())
    }

    /// Sorts the rows that were found by their values.
    fn sort(&mut self) -> Result<()> {
        self.eval.meter.spend(10 * self.found.len)?;
        let value = |code: &ValueCode| self.eval.model.codes.decode(*code);
        let mut rows: Vec<&[ValueCode]> = self.found.rows.chunks(self.row.len().max(1)).collect();
        rows.sort_by(|one, other| one.iter().map(value).cmp(other.iter().map(value)));
        self.found.rows = rows.concat();
        Ok(())
    }
}
