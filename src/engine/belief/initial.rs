//! The assignments that satisfy the initial sentences, found without trying them all.
//!
//! A sentence about one fluent narrows that fluent's values. The others are then taken in turn, and
//! a fluent is given its values only when a sentence reads it.

use super::moments::tolerated;
use crate::engine::eval::{Evaluator, SetMembers, Variables, extended};
use crate::engine::meter::MAX_STATES;
use crate::engine::situation::{FORGOTTEN, RowLayout, Situation, ValueCode, check_size};
use crate::syntax::{Connective, Kind, Quantifier, Result};
use crate::theory::{Expr, ExprKind};
use std::cell::RefCell;
use std::rc::Rc;

/// Rows end to end, which may be of no width.
#[derive(Default)]
pub struct Assignments {
    pub rows: Vec<ValueCode>,
    pub len: usize,
}

/// In the order of their values. `choices` has those that each slot may start with.
pub fn assignments(
    eval: &Evaluator,
    layout: &Rc<RowLayout>,
    choices: Vec<Rc<SetMembers>>,
) -> Result<Assignments> {
    let mut sentences = Vec::new();
    for claim in &eval.theory().initially {
        split(
            eval,
            Constraint { claim, variables: Variables::new(), truth: true },
            &mut sentences,
        )?;
    }
    let mut search = InitialStateSearch {
        eval,
        layout,
        row: vec![FORGOTTEN; choices.len()],
        choices,
        found: Assignments::default(),
    };
    let mut left = Vec::new();
    for sentence in sentences {
        if !search.narrow(&sentence)? {
            left.push(sentence);
        }
    }
    if search.choices.iter().all(|values| !values.is_empty()) {
        search.satisfy(&left)?;
    }
    if !left.is_empty() {
        search.sort()?;
    }
    Ok(search.found)
}

/// A claim that must have this truth.
struct Constraint<'a> {
    claim: &'a Expr,
    variables: Variables,
    truth: bool,
}

/// Adds the smallest sentences that say the same between them.
fn split<'a>(
    eval: &Evaluator,
    sentence: Constraint<'a>,
    all: &mut Vec<Constraint<'a>>,
) -> Result<()> {
    eval.meter.spend(40)?;
    let (Constraint { claim, variables, truth }, nowhere) = (&sentence, eval.model.nowhere());
    let mut part =
        |claim, variables, truth| split(eval, Constraint { claim, variables, truth }, all);
    let (joint, universal) = if *truth {
        (Connective::And, Quantifier::Forall)
    } else {
        (Connective::Or, Quantifier::Exists)
    };
    match &*claim.kind {
        _ if !claim.reads.fluents => {}
        ExprKind::Not(inner) => return part(inner, variables.clone(), !truth),
        ExprKind::Connect { connective, left, right } if *connective == joint => {
            return [left, right]
                .into_iter()
                .try_for_each(|side| part(side, variables.clone(), *truth));
        }
        ExprKind::Quantified { quantifier, variable, set, body, .. }
            if *quantifier == universal
                && set.reads.nothing()
                && let Ok(members) = eval.members(set, &nowhere, variables) =>
        {
            return members
                .iter()
                .try_for_each(|member| part(body, extended(variables, *variable, member), *truth));
        }
        ExprKind::Call(call)
            if call.args.iter().all(|arg| arg.reads.nothing())
                && let Ok(args) = eval.values(&call.args, &nowhere, variables) =>
        {
            return part(&call.def.body, args, *truth);
        }
        _ => {}
    }
    all.push(sentence);
    Ok(())
}

/// How a sentence stands in a row that is partly filled.
enum ConstraintStatus {
    Holds,
    Fails,
    /// It reads this slot, which has no value yet.
    Needs(usize),
}

/// A slot that is going through its values, for the sentence in this place.
struct ChoicePoint {
    slot: usize,
    tried: usize,
    sentence: usize,
}

struct InitialStateSearch<'a> {
    eval: &'a Evaluator<'a>,
    layout: &'a Rc<RowLayout>,
    row: Vec<ValueCode>,
    choices: Vec<Rc<SetMembers>>,
    found: Assignments,
}

impl InitialStateSearch<'_> {
    fn test(&self, sentence: &Constraint) -> Result<ConstraintStatus> {
        let (read, at) =
            (RefCell::default(), Situation { row: &self.row, layout: self.layout, belief: None });
        self.eval.meter.spend(4)?;
        let noting = Evaluator { slots_read: Some(&read), ..*self.eval };
        match (noting.truth(sentence.claim, &at, &sentence.variables), read.take().pop()) {
            (Ok(truth), _) => Ok(if truth == sentence.truth {
                ConstraintStatus::Holds
            } else {
                ConstraintStatus::Fails
            }),
            (Err(error), Some(slot))
                if error.kind == Kind::Model && self.row[slot] == FORGOTTEN =>
            {
                Ok(ConstraintStatus::Needs(slot))
            }
            (Err(error), _) => Err(error),
        }
    }

    /// The same, but with no finding for an error, which an earlier sentence may guard against.
    fn test_early(&self, sentence: &Constraint) -> Result<Option<ConstraintStatus>> {
        tolerated(self.test(sentence))
    }

    fn assign(&mut self, slot: usize, place: usize) {
        self.row[slot] = self.eval.model.codes.encode(&self.choices[slot].get(place));
    }

    /// If the sentence reads just one slot, keeps the values that it allows, and returns true.
    fn narrow(&mut self, sentence: &Constraint) -> Result<bool> {
        let Some(ConstraintStatus::Needs(slot)) = self.test_early(sentence)? else {
            return Ok(false);
        };
        let (values, mut allowed) = (self.choices[slot].clone(), Some(Variables::new()));
        for place in 0..values.len() {
            self.assign(slot, place);
            match (self.test_early(sentence)?, &mut allowed) {
                (Some(ConstraintStatus::Holds), Some(allowed)) => allowed.push(values.get(place)),
                (Some(ConstraintStatus::Fails), _) => {}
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

    /// A search in depth.
    fn satisfy(&mut self, sentences: &[Constraint]) -> Result<()> {
        let (mut forks, mut sentence) = (Vec::new(), 0);
        loop {
            match sentences.get(sentence).map(|next| self.test(next)).transpose()? {
                Some(ConstraintStatus::Holds) => {
                    sentence += 1;
                    continue;
                }
                Some(ConstraintStatus::Needs(slot)) => {
                    forks.push(ChoicePoint { slot, tried: 0, sentence })
                }
                Some(ConstraintStatus::Fails) => {}
                None => self.complete()?,
            }
            while let Some(done) = forks.pop_if(|fork| fork.tried == self.choices[fork.slot].len())
            {
                self.row[done.slot] = FORGOTTEN;
            }
            let Some(fork) = forks.last_mut() else { return Ok(()) };
            self.assign(fork.slot, fork.tried);
            (fork.tried, sentence) = (fork.tried + 1, fork.sentence);
        }
    }

    /// Adds the row with every choice of values for the slots that no sentence has read.
    fn complete(&mut self) -> Result<()> {
        let (width, meter) = (self.row.len(), self.eval.meter);
        let open: Vec<usize> = (0..width).filter(|slot| self.row[*slot] == FORGOTTEN).collect();
        let ways =
            open.iter().fold(1usize, |ways, slot| ways.saturating_mul(self.choices[*slot].len()));
        self.found.len += ways.min(MAX_STATES + 1);
        check_size(self.found.len, self.layout, meter.statement())?;
        for way in 0..ways {
            meter.spend(2 + width / 2)?;
            let mut rest = way;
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

    fn sort(&mut self) -> Result<()> {
        self.eval.meter.spend(10 * self.found.len)?;
        let value = |code: &ValueCode| self.eval.model.codes.decode(*code);
        let mut rows: Vec<&[ValueCode]> = self.found.rows.chunks(self.row.len().max(1)).collect();
        rows.sort_by(|one, other| one.iter().map(value).cmp(other.iter().map(value)));
        self.found.rows = rows.concat();
        Ok(())
    }
}
