//! The sum of ℓ over a class, in each state of K.

use super::class::OiClass;
use super::line::{StretchTotal, totals_along};
use super::sharing::DecisionTree;
use crate::engine::eval::{Evaluator, outcome};
use crate::engine::situation::{Belief, EvenGrid, Situation, StateStorage};
use crate::number::Number;
use crate::syntax::Result;
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

/// In order. States where nothing is possible are left out.
pub type LikelihoodTotals = Rc<[StretchTotal]>;

/// Works out the sums for one class, and keeps what later steps can use again.
pub struct LikelihoodTotalsCache {
    tree: DecisionTree,
    /// Each leaf of the tree has a stretch of one of these, or of none.
    leaves: Vec<Number>,
    last_line: Option<(EvenGrid, Vec<Range<usize>>, LikelihoodTotals)>,
}

impl LikelihoodTotalsCache {
    pub fn new() -> LikelihoodTotalsCache {
        LikelihoodTotalsCache { tree: DecisionTree::new(), leaves: Vec::new(), last_line: None }
    }

    pub fn over(
        &mut self,
        eval: &Evaluator,
        belief: &Rc<Belief>,
        class: &OiClass,
    ) -> Result<LikelihoodTotals> {
        let (worlds, can_share) = (&belief.worlds, class.reads_only_the_present(eval.theory()));
        if let StateStorage::Line(lattice) = &worlds.states {
            if let Some((.., sums)) = self
                .last_line
                .as_ref()
                .filter(|(own, members, _)| own == lattice && *members == worlds.members)
            {
                return Ok(sums.clone());
            }
            if let Some(sums) =
                totals_along(eval, lattice, worlds, class)?.map(LikelihoodTotals::from)
            {
                self.last_line = Some((lattice.clone(), worlds.members.clone(), sums.clone()));
                return Ok(sums);
            }
        }
        let mut sums = Vec::new();
        for state in eval.each_of_k(belief) {
            let state = state?;
            let sum = if can_share && self.tree.is_worthwhile() {
                self.shared(eval, class, &state.at())?
            } else {
                sum(eval, class, &state.at())?
            };
            sums.extend(sum.map(|sum| (state.index..state.index + 1, sum)));
        }
        Ok(sums.into())
    }

    fn shared(
        &mut self,
        eval: &Evaluator,
        class: &OiClass,
        at: &Situation,
    ) -> Result<Option<Number>> {
        if let Some(leaf) = self.tree.find(at.row) {
            return Ok(self.leaves[leaf].first().cloned());
        }
        let (read, first) = (RefCell::default(), self.leaves.len());
        let sum = sum(&Evaluator { slots_read: Some(&read), ..*eval }, class, at)?;
        self.leaves.extend(sum.clone());
        self.tree.learn(at.row, &read.borrow(), first..self.leaves.len());
        Ok(sum)
    }
}

fn sum(eval: &Evaluator, class: &OiClass, at: &Situation) -> Result<Option<Number>> {
    let mut total = None;
    class.each_possible(eval, at, &mut |action, args| {
        let total = total.get_or_insert(Number::ZERO);
        *total += &outcome(eval, action, args, at, &mut Vec::new())?;
        eval.meter.weigh(total)
    })?;
    Ok(total)
}
