//! The pieces of weight that a move brings into each bin.

use crate::engine::{Model, UpdateTrace};
use crate::number::Number;
use crate::run::bins::Bins;

/// The weight that moved into a bin from one source bin, with one likelihood.
pub struct IncomingWeight<'a> {
    pub from: Option<usize>,
    pub weight: Number,
    pub likelihood: &'a Number,
}

/// For each bin, the ways into it. There are none if the trace does not list its transitions.
pub fn inflows<'t>(
    model: &Model,
    bins: &Bins,
    trace: &'t UpdateTrace,
) -> Vec<Vec<IncomingWeight<'t>>> {
    let before = &trace.before.worlds;
    let after = &trace.after.worlds;
    let mut inflows: Vec<Vec<IncomingWeight>> =
        std::iter::repeat_with(Vec::new).take(bins.len()).collect();
    for transition in trace.transitions.iter().flatten() {
        let Some(to) = bins.of(model, after, transition.to) else { continue };
        let from = bins.of(model, before, transition.from);
        let weight = before.weight(transition.from);
        let likelihood = &transition.likelihood;
        match inflows[to]
            .iter_mut()
            .find(|known| known.from == from && known.likelihood == likelihood)
        {
            Some(known) => known.weight += &weight,
            None => inflows[to].push(IncomingWeight { from, weight, likelihood }),
        }
    }
    inflows
}
