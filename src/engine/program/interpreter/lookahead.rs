//! The values of a `pi` variable that is read before it is passed to a parameter.
//!
//! The rest of the program is followed down every way that the variable could send it, as far as
//! the parameters. That may offer too many values, but never too few. One too many does no harm:
//! a parameter's set is part of its precondition, so the execution that tries it stops there.

use super::advance::{advance, consults_belief};
use super::agenda::ProgramFrame;
use super::fixed_values::fixed_values;
use super::moves::{Interpreter, Move, needs_a_set};
use super::scope::UnboundVariable;
use crate::engine::meter::MAX_ACTIONS;
use crate::engine::situation::Situation;
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::Value;
use rustc_hash::FxHashSet;
use std::collections::{BTreeSet, VecDeque};

/// A look ahead that has met this many points may be in a loop, and asks what it could still find.
const FEW_POINTS: usize = 8;

impl<'t> Interpreter<'_, 't> {
    pub(super) fn look_ahead(
        &mut self,
        task: &ProgramFrame<'t>,
        hole: UnboundVariable,
        at: &Situation,
    ) -> Result<BTreeSet<Value>> {
        let needs_k = match self.needs_k {
            Some(known) => known,
            None => *self.needs_k.insert(consults_belief(self.updater.eval, self.program, None)?),
        };
        let start = Situation { belief: at.belief.filter(|_| needs_k), ..*at }.owned();
        let mut waiting =
            VecDeque::from([(start, BTreeSet::from([self.agenda.add(task.clone())?]))]);
        let (mut values, mut can_escape, mut seen) = (BTreeSet::new(), false, FxHashSet::default());
        // What stops these imagined executions is nothing to report.
        let obstacle = self.obstacle.take();
        let mut all_on_offer = None;
        while let Some((situation, rests)) = waiting.pop_front() {
            let moves = self.search(&rests, &situation.at(), Some(hole))?;
            values.extend(moves.values);
            can_escape |= moves.may_end;
            for (chosen, rests) in moves.next {
                let next = match chosen {
                    Move::Act(done, _) => advance(self.updater, &done, &situation)?.0,
                    Move::Toss { .. } => situation.clone(),
                };
                let time = (!next.layout.past.is_empty()).then_some(next.layout.time);
                let belief = next.belief.as_ref().map(|belief| belief.id);
                self.updater.eval.meter.spend(40 + 2 * next.row.len())?;
                if seen.insert((next.row.clone(), time, belief, rests.clone())) {
                    waiting.push_back((next, rests));
                }
            }
            if seen.len() > FEW_POINTS && all_on_offer.is_none() {
                let eval = self.updater.eval;
                all_on_offer =
                    Some(fixed_values(eval, self.program, &self.agenda, task, hole, at)?);
            }
            if matches!(&all_on_offer, Some(Some(all)) if !all.is_empty() && all.is_subset(&values))
            {
                break;
            }
            if seen.len() > MAX_ACTIONS {
                return Err(has_no_last_value(task.program.span));
            }
        }
        self.obstacle = obstacle;
        if values.is_empty() && can_escape {
            Err(needs_a_set(task.program.span))
        } else {
            Ok(values)
        }
    }
}

fn has_no_last_value(span: Span) -> Box<Diagnostic> {
    let cause = "This needs the value of a 'pi' variable, but a loop comes before the parameter that \
                 gives it one, and that parameter's set may be different after each round";
    Kind::Model.at(span, cause, "Give the variable a set of its own, as in 'pi y in 0..9: …'.")
}
