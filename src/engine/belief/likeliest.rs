//! Finds the heaviest history in K, by Viterbi's algorithm.

use super::transitions::each_transition_into;
use crate::engine::eval::{Evaluator, forgotten};
use crate::engine::situation::{Belief, no_belief};
use crate::number::{Number, Tolerance};
use crate::syntax::{Kind, Result, Span};
use crate::theory::{Expr, Value};
use itertools::Itertools;
use std::rc::Rc;

/// The heaviest history that ends in one state.
#[derive(Clone)]
struct HeaviestHistory {
    weight: Number,
    /// The index of the previous state. When final states are compared, the index of the final
    /// state.
    from: usize,
    /// Of equally heavy histories the first in this order is kept, so the answer does not depend on
    /// how histories have been merged.
    order: HistoryTieBreakKey,
    /// Whether another history, through other states, is as heavy.
    is_tied: bool,
}

/// Orders histories by their first state, and then by each action in turn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct HistoryTieBreakKey {
    /// The rank of the history before its latest action, or of all of it once it is renumbered.
    rank: usize,
    /// The number of the latest transition in the order of visiting, or 0 once it is renumbered.
    transition: usize,
}

/// Replaces `best` with `offered` if that is heavier, or as heavy and earlier in order.
fn keep_heavier(best: &mut Option<HeaviestHistory>, offered: HeaviestHistory) {
    match best {
        Some(best) if Tolerance::ManySteps.are_equal(&offered.weight, &best.weight) => {
            let is_tied = best.is_tied || offered.is_tied || offered.from != best.from;
            if offered.order < best.order {
                *best = offered;
            }
            best.is_tied = is_tied;
        }
        Some(best) if offered.weight < best.weight => {}
        _ => *best = Some(offered),
    }
}

/// Numbers the histories of one moment from 0, in their order.
fn renumber(histories: &mut [Option<HeaviestHistory>]) {
    let in_order = histories.iter_mut().flatten().sorted_unstable_by_key(|history| history.order);
    for (place, history) in in_order.enumerate() {
        history.order = HistoryTieBreakKey { rank: place, transition: 0 };
    }
}

/// Returns the list of the values that `expr` has at each moment of the heaviest history in K.
/// Warns if several histories are the heaviest.
pub fn likeliest(
    eval: &Evaluator,
    expr: &Expr,
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Value> {
    let mut trail: Vec<_> = belief.with_earlier().collect();
    trail.reverse();
    if trail[0].time() > 0 {
        return Err(forgotten(span));
    }

    let start = &trail[0].worlds;
    let mut heaviest = vec![None; start.end()];
    for from in start.indices() {
        heaviest[from] = Some(HeaviestHistory {
            weight: start.weight(from),
            from,
            order: HistoryTieBreakKey { rank: from, transition: 0 },
            is_tied: false,
        });
    }

    // For each moment after the first, and each state, the previous state of its heaviest history.
    let mut back_pointers: Vec<Vec<usize>> = Vec::new();
    for later in &trail[1..] {
        let mut next = vec![None; later.worlds.end()];
        let mut transitions_seen = 0;
        each_transition_into(eval, later, |transition| {
            let Some(before) = &heaviest[transition.from] else { return Ok(()) };
            let weight = &before.weight * &transition.likelihood;
            eval.meter.charge_for_number(&weight)?;
            transitions_seen += 1;
            let order =
                HistoryTieBreakKey { rank: before.order.rank, transition: transitions_seen };
            let offered = HeaviestHistory { weight, from: transition.from, order, ..*before };
            keep_heavier(&mut next[transition.to], offered);
            Ok(())
        })?;
        renumber(&mut next);
        back_pointers
            .push(next.iter().map(|best| best.as_ref().map_or(0, |best| best.from)).collect());
        heaviest = next;
    }

    let mut best = None;
    for (from, last) in heaviest.into_iter().enumerate() {
        if let Some(last) = last {
            keep_heavier(&mut best, HeaviestHistory { from, ..last });
        }
    }
    let best = best.filter(|best| best.weight.is_positive()).ok_or_else(|| no_belief(span))?;
    if best.is_tied {
        let cause = "Several histories are the heaviest, and this gives just one of them";
        let remedy = "Ask for bel(at(n, …)) to see how each moment stands.";
        eval.model.warn(*Kind::Warning.at(span, cause, remedy));
    }

    let mut index = best.from;
    let mut values = Vec::new();
    for then in trail.iter().rev() {
        let state = eval.model.member(&then.worlds, index, then.seen_from_within());
        values.push(eval.value(expr, &state.at(), variables)?);
        index = back_pointers.pop().map_or(index, |before| before[index]);
    }
    values.reverse();
    Ok(Value::list(values))
}
