//! Which state of one K leads to which of the next, and how.

use super::class::Class;
use crate::engine::eval::{Evaluator, Successor, forgotten, outcome};
use crate::engine::situation::{Belief, Code, Pattern, Rows, Worlds};
use crate::number::Number;
use crate::syntax::Result;
use std::rc::Rc;

/// One alternative that Poss allowed.
#[derive(Clone, Debug)]
pub struct Transition {
    /// The index of a state before, and of one after.
    pub from: usize,
    pub to: usize,
    pub action: Pattern,
    pub likelihood: Number,
}

/// Finds the states of a set by their rows.
pub struct Directory {
    rows: Rows,
    indices: Vec<usize>,
}

impl Directory {
    pub fn new(eval: &Evaluator, worlds: &Worlds) -> Result<Directory> {
        let mut rows = Rows::default();
        for state in eval.each_state(worlds, None) {
            rows.intern(state?.row());
        }
        Ok(Directory { rows, indices: worlds.indices().collect() })
    }

    pub fn find(&mut self, row: &[Code]) -> Option<usize> {
        self.indices.get(self.rows.intern(row)).copied()
    }
}

/// For each state in turn, the transitions that start from it.
pub fn transitions<'a>(
    eval: &'a Evaluator<'a>,
    before: &'a Rc<Belief>,
    class: &'a Class,
    after: &Worlds,
) -> Result<impl Iterator<Item = Result<Vec<Transition>>> + use<'a>> {
    let mut directory = Directory::new(eval, after)?;
    let (mut successor, mut writes) =
        (Successor::new(&before.worlds.layout, &after.layout), Vec::new());
    Ok(eval.each_of_k(before).map(move |state| {
        let (state, mut all) = (state?, Vec::new());
        class.each_possible(eval, &state.at(), &mut |action, args| {
            writes.clear();
            let likelihood = outcome(eval, action, args, &state.at(), &mut writes)?;
            if let Some(to) = directory.find(successor.row(state.row(), &writes)) {
                all.push(Transition {
                    from: state.index,
                    to,
                    action: Pattern::new(action, args),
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
    let class = Class(link.observed.clone());
    for ways in transitions(eval, &link.belief, &class, &belief.worlds)? {
        for way in ways? {
            visit(Transition { likelihood: &way.likelihood / &belief.worlds.unit, ..way })?;
        }
    }
    Ok(())
}
