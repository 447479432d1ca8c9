//! The values of a `pi` variable that is read before it is passed to a parameter.
//!
//! The rest of the program is followed down every way that the variable could send it, as far as
//! the parameters. That may offer too many values, but never too few. One too many does no harm:
//! a parameter's set is part of its precondition, so the execution that tries it stops there.

use super::advance::{advance, consults_belief};
use super::agenda::Task;
use super::moves::{Interpreter, Move, needs_a_set};
use super::scope::Hole;
use crate::engine::meter::MAX_ACTIONS;
use crate::engine::situation::Situation;
use crate::syntax::Result;
use crate::theory::Value;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

impl<'t> Interpreter<'_, 't> {
    pub(super) fn look_ahead(
        &mut self,
        task: &Task<'t>,
        hole: Hole,
        at: &Situation,
    ) -> Result<BTreeSet<Value>> {
        let needs_k = match self.needs_k {
            Some(known) => known,
            None => *self.needs_k.insert(consults_belief(self.updater.eval, self.program, None)?),
        };
        let start = Situation { belief: at.belief.filter(|_| needs_k), ..*at }.owned();
        let mut waiting = vec![(start, BTreeSet::from([self.agenda.add(task.clone())?]))];
        let (mut values, mut can_escape, mut seen) = (BTreeSet::new(), false, FxHashSet::default());
        // What stops these imagined executions is nothing to report.
        let obstacle = self.obstacle.take();
        while let Some((situation, rests)) = waiting.pop() {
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
                    waiting.push((next, rests));
                }
            }
            if seen.len() > MAX_ACTIONS {
                return Err(needs_a_set(task.program.span));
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
