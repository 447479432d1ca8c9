//! The heaviest history in K, by Viterbi's algorithm.

use super::transitions::each_way_into;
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
    /// The state before; or at the very end, the last state.
    from: usize,
    /// Orders histories by their first state, and then by each action in turn. Of equally heavy
    /// histories the first is kept, so the answer does not depend on how histories have been merged.
    order: (usize, usize),
    /// Whether another, through other states, is as heavy.
    is_tied: bool,
}

fn offer(best: &mut Option<HeaviestHistory>, offered: HeaviestHistory) {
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
        history.order = (place, 0);
    }
}

/// The list of the values of `expr` at each moment of it.
pub fn likeliest(
    eval: &Evaluator,
    expr: &Expr,
    belief: &Rc<Belief>,
    span: Span,
    variables: &[Value],
) -> Result<Value> {
    let mut trail: Vec<_> = belief.trail().collect();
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
            order: (from, 0),
            is_tied: false,
        });
    }
    // For each moment after the first, and each state, the one before it.
    let mut ways: Vec<Vec<usize>> = Vec::new();
    for later in &trail[1..] {
        let mut next = vec![None; later.worlds.end()];
        let mut ways_seen = 0;
        each_way_into(eval, later, |way| {
            let Some(before) = &heaviest[way.from] else { return Ok(()) };
            let weight = &before.weight * &way.likelihood;
            eval.meter.weigh(&weight)?;
            ways_seen += 1;
            let order = (before.order.0, ways_seen);
            offer(&mut next[way.to], HeaviestHistory { weight, from: way.from, order, ..*before });
            Ok(())
        })?;
        renumber(&mut next);
        ways.push(next.iter().map(|best| best.as_ref().map_or(0, |best| best.from)).collect());
        heaviest = next;
    }
    let mut best = None;
    for (from, last) in heaviest.into_iter().enumerate() {
        last.into_iter().for_each(|last| offer(&mut best, HeaviestHistory { from, ..last }));
    }
    let best = best.filter(|best| best.weight.is_positive()).ok_or_else(|| no_belief(span))?;
    if best.is_tied {
        let cause = "Several histories are the heaviest, and this gives just one of them";
        eval.model.warn(*Kind::Warning.at(
            span,
            cause,
            "Ask for bel(at(n, …)) to see how each moment stands.",
        ));
    }
    let (mut index, mut values) = (best.from, Vec::new());
    for then in trail.iter().rev() {
        let state = eval.model.member(&then.worlds, index, then.seen_from_within());
        values.push(eval.value(expr, &state.at(), variables)?);
        index = ways.pop().map_or(index, |before| before[index]);
    }
    values.reverse();
    Ok(Value::list(values))
}
