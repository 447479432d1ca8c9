//! The warning for a move whose outcomes sum to different totals in different situations.

use super::class::Class;
use crate::engine::eval::{Evaluator, outcome};
use crate::engine::situation::Belief;
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result};
use crate::theory::{Action, Value};
use std::rc::Rc;

/// A large K is sampled by this many states at each of its ends.
const SAMPLE: usize = 40;

/// The sum of ℓ over the outcomes in one state, and that state in words.
struct Total {
    sum: Number,
    state: String,
}

pub fn uneven_totals(
    eval: &Evaluator,
    before: &Rc<Belief>,
    class: &Class,
) -> Result<Option<Box<Diagnostic>>> {
    let actions = || class.actions(eval.theory());
    let is_move = actions().any(|action| !action.effects.is_empty())
        && actions().all(|action| action.oi.iter().all(|oi| oi.when.is_none()));
    let is_fixed = actions().flat_map(Action::conditions).all(|clause| clause.reads().nothing());
    let Some(first) = class.0.first().filter(|_| is_move && !is_fixed) else { return Ok(None) };
    let Some([low, high]) = extremes(eval, before, class)? else { return Ok(None) };

    // An argument that the agent sees may be a reading. Summing over it then evens the totals.
    let action = &eval.theory().actions[first.action];
    let readings: Vec<usize> =
        (0..first.args.len()).filter(|place| action.parameters[*place].set.is_some()).collect();
    for opened in readings.chunks(1).chain([&readings[..]]) {
        let mut wider = class.clone();
        for pattern in wider.0.iter_mut().filter(|pattern| pattern.action == first.action) {
            for place in opened {
                pattern.args[*place] = Value::Open;
            }
        }
        match extremes(eval, before, &wider) {
            Ok(None) => return Ok(None),
            Err(error) if error.kind == Kind::Interrupted => return Err(error),
            _ => {}
        }
    }
    let cause = format!(
        "The outcomes of {} have likelihoods that sum to {} where {}, but to {} where {}",
        class.show(eval.theory()),
        low.sum.brief(12),
        low.state,
        high.sum.brief(12),
        high.state,
    );
    let remedy = "Belief shifts although nothing was sensed. If that is not meant, make the totals \
                  equal; at a wall, clamp the effect rather than forbid the outcome.";
    let span = action.likelihood.as_ref().map_or(action.span, |likelihood| likelihood.span);
    Ok(Some(Kind::Warning.at(span, &cause, remedy)))
}

/// The least and greatest total, if they differ.
fn extremes(eval: &Evaluator, belief: &Rc<Belief>, class: &Class) -> Result<Option<[Total; 2]>> {
    let (worlds, mut totals) = (&belief.worlds, Vec::new());
    let last = worlds.indices().rev().take(worlds.len().saturating_sub(SAMPLE).min(SAMPLE));
    for index in worlds.indices().take(SAMPLE).chain(last) {
        let state = eval.model.member(worlds, index, belief.seen_from_within());
        let mut total = None;
        class.each_possible(eval, &state.at(), &mut |action, args| {
            let likelihood = outcome(eval, action, args, &state.at(), &mut Vec::new())?;
            *total.get_or_insert(Number::ZERO) += &likelihood;
            Ok(())
        })?;
        totals.extend(total.map(|total| (total, state.row().to_vec())));
    }
    let (Some(low), Some(high)) = (totals.iter().min(), totals.iter().max()) else {
        return Ok(None);
    };
    let [low, high] =
        [low, high].map(|(sum, row)| Total { sum: sum.clone(), state: eval.model.describe(row) });
    let gap = &high.sum - &low.sum;
    let slack = if gap.is_exact() { Number::ZERO } else { &high.sum * &Number::ratio(1, 1000) };
    Ok((gap > slack).then_some([low, high]))
}
