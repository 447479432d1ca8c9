//! Recovers the transitions of an update: which state of one K leads to which of the next, and how.

use super::class::OiClass;
use crate::engine::eval::{Evaluator, SuccessorStateBuilder, forgotten, outcome};
use crate::engine::situation::{ActionPattern, Belief, RowInterner, ValueCode, WeightedStates};
use crate::number::Number;
use crate::syntax::Result;
use std::rc::Rc;

/// One action that Poss allowed in one state, and the state that it led to.
#[derive(Clone, Debug)]
pub struct Transition {
    /// The index of the state in the earlier K.
    pub from: usize,
    /// The index of the state in the later K.
    pub to: usize,
    pub action: ActionPattern,
    pub likelihood: Number,
}

/// Finds the states of a set by their rows.
pub struct StateLookup {
    rows: RowInterner,
    indices: Vec<usize>,
}

impl StateLookup {
    pub fn new(eval: &Evaluator, worlds: &WeightedStates) -> Result<StateLookup> {
        let mut rows = RowInterner::default();
        for state in eval.each_state(worlds, None) {
            rows.intern(state?.row());
        }
        Ok(StateLookup { rows, indices: worlds.indices().collect() })
    }

    /// Returns the index of the state with this row, if the set has one.
    pub fn find(&mut self, row: &[ValueCode]) -> Option<usize> {
        self.indices.get(self.rows.intern(row)).copied()
    }
}

/// Iterates over the states of `before`, giving the transitions from each into `after`.
pub fn transitions<'a>(
    eval: &'a Evaluator<'a>,
    before: &'a Rc<Belief>,
    class: &'a OiClass,
    after: &WeightedStates,
) -> Result<impl Iterator<Item = Result<Vec<Transition>>> + use<'a>> {
    let mut state_index = StateLookup::new(eval, after)?;
    let mut successor = SuccessorStateBuilder::new(&before.worlds.layout, &after.layout);
    let mut writes = Vec::new();

    Ok(eval.each_of_k(before).map(move |state| {
        let state = state?;
        let mut all = Vec::new();
        class.each_possible(eval, &state.at(), &mut |action, args| {
            writes.clear();
            let likelihood = outcome(eval, action, args, &state.at(), &mut writes)?;
            if let Some(to) = state_index.find(successor.row(state.row(), &writes)) {
                all.push(Transition {
                    from: state.index,
                    to,
                    action: ActionPattern::new(action, args),
                    likelihood,
                });
            }
            eval.meter.spend(10 + state.row().len() / 4)
        })?;
        Ok(all)
    }))
}

/// Visits each transition into `belief` from the belief before it, with its likelihood divided by
/// the unit of `belief`. Fails if the earlier belief was not kept.
pub fn each_transition_into(
    eval: &Evaluator,
    belief: &Belief,
    mut visit: impl FnMut(Transition) -> Result<()>,
) -> Result<()> {
    let link = belief.earlier.as_ref().ok_or_else(|| forgotten(eval.meter.statement()))?;
    let class = OiClass(link.observed.clone());
    for from_state in transitions(eval, &link.belief, &class, &belief.worlds)? {
        for transition in from_state? {
            visit(Transition {
                likelihood: &transition.likelihood / &belief.worlds.unit,
                ..transition
            })?;
        }
    }
    Ok(())
}
