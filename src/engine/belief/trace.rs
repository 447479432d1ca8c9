//! Explains one update for display. Nothing here is computed until a view asks for it.

use super::class::OiClass;
use super::transitions::{Transition, transitions};
use crate::engine::eval::{Evaluator, is_possible};
use crate::engine::situation::Belief;
use crate::number::Number;
use crate::syntax::{ArithmeticOperator, Result};
use crate::theory::Value;
use std::rc::Rc;

/// Transitions are listed while K has at most this many states.
const MOST_STATES: usize = 1000;
const MOST_TRANSITIONS: usize = 6000;

/// One update, with the arithmetic behind it.
pub struct UpdateTrace {
    pub before: Rc<Belief>,
    pub after: Rc<Belief>,
    pub class: OiClass,
    /// The normalising constant: the sum, over the transitions, of the earlier Bel times ℓ. It is
    /// `None` if Bel was undefined before.
    pub total: Option<Number>,
    /// Every transition, or `None` if there are too many to list. A state from which none starts
    /// was removed by Poss.
    pub transitions: Option<Vec<Transition>>,
}

/// Works out how observing `class` took the agent from `before` to `after`.
pub fn trace(
    eval: &Evaluator,
    before: &Rc<Belief>,
    class: &OiClass,
    after: &Rc<Belief>,
) -> Result<UpdateTrace> {
    let total = before.worlds.share(&(after.worlds.total() * &after.worlds.unit));
    let is_small = before.worlds.len().max(after.worlds.len()) <= MOST_STATES;
    let transitions = if is_small { list_transitions(eval, before, class, after)? } else { None };
    Ok(UpdateTrace {
        before: before.clone(),
        after: after.clone(),
        class: class.clone(),
        total,
        transitions,
    })
}

/// Lists the transitions of an update, unless there are more than [`MOST_TRANSITIONS`].
fn list_transitions(
    eval: &Evaluator,
    before: &Rc<Belief>,
    class: &OiClass,
    after: &Belief,
) -> Result<Option<Vec<Transition>>> {
    let mut all = Vec::new();
    for from_state in transitions(eval, before, class, &after.worlds)? {
        all.extend(from_state?);
        if all.len() > MOST_TRANSITIONS {
            return Ok(None);
        }
    }
    Ok(Some(all))
}

/// Whether Poss would allow some action of the class in the first state of the earlier K, if `slot`
/// had this value there.
pub fn would_allow(
    eval: &Evaluator,
    trace: &UpdateTrace,
    slot: usize,
    value: &Value,
) -> Result<bool> {
    let Some(state) = eval.each_of_k(&trace.before).next() else { return Ok(false) };
    let mut changed = state?.at().owned();
    changed.row[slot] = eval.model.codes.encode(value);
    for pattern in &trace.class.0 {
        if is_possible(eval, pattern, &changed.at())? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Says in words which part of the precondition removed state `index` of the earlier K.
pub fn why_removed(eval: &Evaluator, trace: &UpdateTrace, index: usize) -> String {
    let theory = eval.theory();
    let before = &trace.before;
    let state = eval.model.member(&before.worlds, index, before.seen_from_within());

    let outside_its_set = trace.class.0.first().and_then(|tried| {
        let parameters = theory.actions[tried.action].parameters.iter();
        let mut given = parameters.zip(&tried.args).take_while(|(_, arg)| !arg.is_open());
        given.find_map(|(parameter, arg)| {
            let members = eval.members(parameter.set.as_ref()?, &state.at(), &tried.args).ok()?;
            let mut values: Vec<Value> =
                (members.len() <= MOST_STATES).then(|| members.iter().collect())?;
            values.sort();
            let name = &parameter.name;
            let all = theory.show_all(&values);
            let given = theory.show(arg);
            (!values.contains(arg))
                .then(|| format!("there {name} could be {all}, but it was {given}"))
        })
    });

    outside_its_set.unwrap_or_else(|| {
        format!("the precondition of {} is false there", trace.class.show(theory))
    })
}

/// Returns, for the K before each trace, the weight of each state given all that was observed up to
/// the last trace. Returns `None` if a trace does not list its transitions.
pub fn smoothed_weights(
    eval: &Evaluator,
    traces: &[&UpdateTrace],
) -> Result<Option<Vec<Vec<Number>>>> {
    let mut all = Vec::new();
    let span = eval.meter.statement();
    let times =
        |one: &Number, other: &Number| eval.compute(ArithmeticOperator::Multiply, one, other, span);

    let mut backward_message =
        vec![Number::ONE; traces.last().map_or(0, |last| last.after.worlds.end())];
    for UpdateTrace { before, transitions, .. } in traces.iter().rev() {
        let Some(transitions) = transitions else { return Ok(None) };
        let mut sums = vec![Number::ZERO; before.worlds.end()];
        for transition in transitions {
            sums[transition.from] +=
                &times(&transition.likelihood, &backward_message[transition.to])?;
        }

        let weights =
            sums.iter().enumerate().map(|(index, sum)| times(sum, &before.worlds.weight(index)));
        all.insert(0, weights.collect::<Result<_>>()?);
        backward_message = sums;
    }
    Ok(Some(all))
}
