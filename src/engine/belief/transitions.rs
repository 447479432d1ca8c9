//! Which state of one K leads to which of the next, and how.

use super::class::OiClass;
use crate::engine::eval::{Evaluator, SuccessorRowBuilder, forgotten, outcome};
use crate::engine::situation::{ActionPattern, Belief, RowInterner, ValueCode, WeightedStates};
use crate::number::Number;
use crate::syntax::Result;
use std::rc::Rc;

/// One alternative that Poss allowed.
#[derive(Clone, Debug)]
pub struct Transition {
    /// The index of a state before, and of one after.
    pub from: usize,
    pub to: usize,
    pub action: ActionPattern,
    pub likelihood: Number,
}

/// Finds the states of a set by their rows.
pub struct StateIndex {
    rows: RowInterner,
    indices: Vec<usize>,
}

impl StateIndex {
    pub fn new(eval: &Evaluator, worlds: &WeightedStates) -> Result<StateIndex> {
        let mut rows = RowInterner::default();
        for state in eval.each_state(worlds, None) {
            rows.intern(state?.row());
        }
        Ok(StateIndex { rows, indices: worlds.indices().collect() })
    }

    pub fn find(&mut self, row: &[ValueCode]) -> Option<usize> {
        self.indices.get(self.rows.intern(row)).copied()
    }
}

/// For each state in turn, the transitions that start from it.
pub fn transitions<'a>(
    eval: &'a Evaluator<'a>,
    before: &'a Rc<Belief>,
    class: &'a OiClass,
    after: &WeightedStates,
) -> Result<impl Iterator<Item = Result<Vec<Transition>>> + use<'a>> {
    let mut directory = StateIndex::new(eval, after)?;
    let (mut successor, mut writes) =
        (SuccessorRowBuilder::new(&before.worlds.layout, &after.layout), Vec::new());
    Ok(eval.each_of_k(before).map(move |state| {
        let (state, mut all) = (state?, Vec::new());
        class.each_possible(eval, &state.at(), &mut |action, args| {
            writes.clear();
            let likelihood = outcome(eval, action, args, &state.at(), &mut writes)?;
            if let Some(to) = directory.find(successor.row(state.row(), &writes)) {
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

/// Visits each transition into `belief`, with its likelihood in the unit of that K's weights.
pub fn each_way_into(
    eval: &Evaluator,
    belief: &Belief,
    mut visit: impl FnMut(Transition) -> Result<()>,
) -> Result<()> {
    let link = belief.earlier.as_ref().ok_or_else(|| forgotten(eval.meter.statement()))?;
    let class = OiClass(link.observed.clone());
    for ways in transitions(eval, &link.belief, &class, &belief.worlds)? {
        for way in ways? {
            visit(Transition { likelihood: &way.likelihood / &belief.worlds.unit, ..way })?;
        }
    }
    Ok(())
}
