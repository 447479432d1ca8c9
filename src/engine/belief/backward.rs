//! The backward pass of smoothing: how well each earlier state explains what was observed since.

use super::transitions::each_transition_into;
use crate::engine::eval::Evaluator;
use crate::engine::situation::Belief;
use crate::number::Number;
use crate::syntax::Result;
use std::cell::RefCell;
use std::rc::Rc;

/// For each state of one K, the total likelihood of its paths into a later K, or `None` if it has
/// no such path.
pub type BackwardMessage = Rc<[Option<Number>]>;

/// A cache of the backward messages of one belief, shared by every question about its past.
#[derive(Default)]
pub struct BackwardMessageCache {
    cached: RefCell<MessagesOfBelief>,
}

#[derive(Default)]
struct MessagesOfBelief {
    /// The belief that the messages lead into. No belief has the default id of 0.
    belief_id: u64,
    /// One message for each moment, latest first.
    messages: Vec<BackwardMessage>,
}

impl BackwardMessageCache {
    /// Returns the message for the last (earliest) belief of `trail`, leading into the first.
    pub fn message_for(&self, eval: &Evaluator, trail: &[&Rc<Belief>]) -> Result<BackwardMessage> {
        // The cache is taken out of its cell, since a precondition may itself ask about the past.
        let MessagesOfBelief { belief_id, mut messages } = self.cached.take();
        if belief_id != trail[0].id {
            messages = vec![vec![Some(Number::ONE); trail[0].worlds.end()].into()];
        }

        let mut missing_steps = trail.array_windows().skip(messages.len() - 1);
        let extended = missing_steps.try_for_each(|[later, earlier]| {
            messages.push(step_back(eval, earlier, later, &messages[messages.len() - 1])?);
            Ok(())
        });
        let message = extended.map(|()| messages[trail.len() - 1].clone());

        self.cached.replace(MessagesOfBelief { belief_id: trail[0].id, messages });
        message
    }
}

/// Computes the message for `earlier` from the message for `later`, which is one action on.
fn step_back(
    eval: &Evaluator,
    earlier: &Belief,
    later: &Belief,
    later_message: &BackwardMessage,
) -> Result<BackwardMessage> {
    let mut sums = vec![None; earlier.worlds.end()];
    each_transition_into(eval, later, |transition| {
        let Some(rest) = &later_message[transition.to] else { return Ok(()) };
        let sum = sums[transition.from].get_or_insert(Number::ZERO);
        *sum += &(&transition.likelihood * rest);
        eval.meter.charge_for_number(sum)
    })?;
    Ok(sums.into())
}
