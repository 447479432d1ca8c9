//! How well each earlier state explains all that the agent has observed since.

use super::transitions::each_way_into;
use crate::engine::eval::Evaluator;
use crate::engine::situation::Belief;
use crate::number::Number;
use crate::syntax::Result;
use std::cell::RefCell;
use std::rc::Rc;

/// For each state of one K, the total likelihood of its ways into a later K. None if it has no way.
pub type BackwardMessage = Rc<[Option<Number>]>;

/// What has been worked out for one K, which every question about its past can use.
#[derive(Default)]
pub struct BackwardMessages {
    /// The K, and a list for each moment, latest first.
    known: RefCell<(u64, Vec<BackwardMessage>)>,
}

impl BackwardMessages {
    /// From the last of `trail` into the first.
    pub fn onward(&self, eval: &Evaluator, trail: &[&Rc<Belief>]) -> Result<BackwardMessage> {
        // Taken out, since a precondition may itself ask about the past.
        let (belief, mut lists) = self.known.take();
        if belief != trail[0].id {
            lists = vec![vec![Some(Number::ONE); trail[0].worlds.end()].into()];
        }
        let done = trail.array_windows().skip(lists.len() - 1).try_for_each(|[later, earlier]| {
            lists.push(step_back(eval, earlier, later, &lists[lists.len() - 1])?);
            Ok(())
        });
        let onward = done.map(|()| lists[trail.len() - 1].clone());
        self.known.replace((trail[0].id, lists));
        onward
    }
}

fn step_back(
    eval: &Evaluator,
    earlier: &Belief,
    later: &Belief,
    onward: &BackwardMessage,
) -> Result<BackwardMessage> {
    let mut sums = vec![None; earlier.worlds.end()];
    each_way_into(eval, later, |way| {
        let Some(rest) = &onward[way.to] else { return Ok(()) };
        let sum = sums[way.from].get_or_insert(Number::ZERO);
        *sum += &(&way.likelihood * rest);
        eval.meter.weigh(sum)
    })?;
    Ok(sums.into())
}
