//! Finds the values of a `pi` variable that is read before it is passed to a parameter.
//!
//! The rest of the program is followed down every branch that the variable could lead to, as far as
//! the parameters. That may offer too many values, but never too few. One too many does no harm:
//! a parameter's set is part of its precondition, so the execution that tries it stops there.

use super::advance::{advance, consults_belief};
use super::continuation::{Continuation, ContinuationFrame};
use super::fixed_values::fixed_values;
use super::moves::{Interpreter, ProgramMove, needs_a_set};
use super::scope::UnboundVariableId;
use crate::engine::meter::MAX_ACTIONS;
use crate::engine::situation::{Situation, ValueCode};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::Value;
use rustc_hash::FxHashSet;
use std::collections::{BTreeSet, VecDeque};

/// A look-ahead that has met more points than this may be in a loop. It then works out all the
/// values that it could ever find, so that it can stop once it has them.
const POINTS_BEFORE_SUSPECTING_LOOP: usize = 8;

/// A point that a look-ahead has reached, and need not follow a second time.
#[derive(PartialEq, Eq, Hash)]
struct LookaheadVisitedKey {
    row: Vec<ValueCode>,
    /// The time, if the row remembers any of the past.
    time: Option<usize>,
    belief: Option<u64>,
    continuations: BTreeSet<Continuation>,
}

impl<'t> Interpreter<'_, 't> {
    /// Returns the values that parameters offer to `unbound`, in any execution of `frame` from
    /// `at`.
    ///
    /// It is an error if there are none although the variable can go out of scope.
    pub(super) fn look_ahead(
        &mut self,
        frame: &ContinuationFrame<'t>,
        unbound: UnboundVariableId,
        at: &Situation,
    ) -> Result<BTreeSet<Value>> {
        let needs_k = match self.needs_k {
            Some(known) => known,
            None => *self.needs_k.insert(consults_belief(self.updater.eval, self.program, None)?),
        };
        let start = Situation { belief: at.belief.filter(|_| needs_k), ..*at }.owned();
        let first = self.table.add(frame.clone())?;
        let mut waiting = VecDeque::from([(start, BTreeSet::from([first]))]);
        let mut seen = FxHashSet::default();
        let mut values = BTreeSet::new();
        let mut may_leave_scope = false;
        // `None` until it is worked out, and then `Some(None)` if a parameter's set may change.
        let mut all_on_offer = None;
        // These executions are only imagined, so what stops them must not be reported.
        let obstacle = self.obstacle.take();

        while let Some((situation, continuations)) = waiting.pop_front() {
            let moves = self.search(&continuations, &situation.at(), Some(unbound))?;
            values.extend(moves.values);
            may_leave_scope |= moves.may_end;

            for (chosen, continuations) in moves.next {
                let next = match chosen {
                    ProgramMove::Act(done, _) => advance(self.updater, &done, &situation)?.0,
                    ProgramMove::Toss { .. } => situation.clone(),
                };
                let time = (!next.layout.past.is_empty()).then_some(next.layout.time);
                let belief = next.belief.as_ref().map(|belief| belief.id);
                self.updater.eval.meter.spend(40 + 2 * next.row.len())?;
                let visited = LookaheadVisitedKey {
                    row: next.row.clone(),
                    time,
                    belief,
                    continuations: continuations.clone(),
                };
                if seen.insert(visited) {
                    waiting.push_back((next, continuations));
                }
            }

            if seen.len() > POINTS_BEFORE_SUSPECTING_LOOP && all_on_offer.is_none() {
                let eval = self.updater.eval;
                all_on_offer =
                    Some(fixed_values(eval, self.program, &self.table, frame, unbound, at)?);
            }
            if matches!(&all_on_offer, Some(Some(all)) if !all.is_empty() && all.is_subset(&values))
            {
                break;
            }
            if seen.len() > MAX_ACTIONS {
                return Err(endless_look_ahead(frame.program.span));
            }
        }

        self.obstacle = obstacle;
        if values.is_empty() && may_leave_scope {
            Err(needs_a_set(frame.program.span))
        } else {
            Ok(values)
        }
    }
}

/// Returns the error for a look-ahead that a loop keeps from ending.
fn endless_look_ahead(span: Span) -> Box<Diagnostic> {
    let cause = "This needs the value of a 'pi' variable, but a loop comes before the parameter that \
                 gives it one, and that parameter's set may be different after each round";
    Kind::Model.at(span, cause, "Give the variable a set of its own, as in 'pi y in 0..9: …'.")
}
