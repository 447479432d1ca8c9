//! Sums the likelihood ℓ over an Oi class, in each state of K.

use super::class::OiClass;
use super::line::{RangeLikelihoodTotal, totals_along};
use super::sharing::SlotReadMemoTree;
use crate::engine::eval::{Evaluator, outcome};
use crate::engine::situation::{Belief, EvenGrid, Situation, StateStorage};
use crate::number::Number;
use crate::syntax::Result;
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

/// The sums of ℓ, ordered by state. States where no action of the class is possible are left out.
pub type LikelihoodTotals = Rc<[RangeLikelihoodTotal]>;

/// Computes and caches each state's sum of ℓ over the actions of one Oi class.
pub struct LikelihoodTotalsCache {
    tree: SlotReadMemoTree,
    /// The sums at the tree's leaves. A leaf's range holds one sum, or none if no action is
    /// possible.
    leaves: Vec<Number>,
    last_line: Option<LineLikelihoodTotals>,
}

/// The sums over a line, with the cells that they were found for.
struct LineLikelihoodTotals {
    grid: EvenGrid,
    members: Vec<Range<usize>>,
    sums: LikelihoodTotals,
}

impl LikelihoodTotalsCache {
    pub fn new() -> LikelihoodTotalsCache {
        LikelihoodTotalsCache { tree: SlotReadMemoTree::new(), leaves: Vec::new(), last_line: None }
    }

    /// Returns the sums over the states of `belief`. `class` must be the same in every call.
    pub fn over(
        &mut self,
        eval: &Evaluator,
        belief: &Rc<Belief>,
        class: &OiClass,
    ) -> Result<LikelihoodTotals> {
        let worlds = &belief.worlds;
        let can_share = class.reads_only_the_present(eval.theory());
        if let StateStorage::Line(grid) = &worlds.states {
            if let Some(last) = &self.last_line
                && last.grid == *grid
                && last.members == worlds.members
            {
                return Ok(last.sums.clone());
            }
            if let Some(sums) = totals_along(eval, grid, worlds, class)? {
                let sums = LikelihoodTotals::from(sums);
                self.last_line = Some(LineLikelihoodTotals {
                    grid: grid.clone(),
                    members: worlds.members.clone(),
                    sums: sums.clone(),
                });
                return Ok(sums);
            }
        }

        let mut sums = Vec::new();
        for state in eval.each_of_k(belief) {
            let state = state?;
            let sum = if can_share && self.tree.is_worthwhile() {
                self.shared_sum(eval, class, &state.at())?
            } else {
                sum(eval, class, &state.at())?
            };
            if let Some(sum) = sum {
                sums.push(RangeLikelihoodTotal { states: state.index..state.index + 1, sum });
            }
        }
        Ok(sums.into())
    }

    /// Returns the sum in one situation, reusing that of a state that agrees on every slot read.
    fn shared_sum(
        &mut self,
        eval: &Evaluator,
        class: &OiClass,
        at: &Situation,
    ) -> Result<Option<Number>> {
        if let Some(leaf) = self.tree.find(at.row) {
            return Ok(self.leaves[leaf].first().cloned());
        }

        let read = RefCell::default();
        let first = self.leaves.len();
        let sum = sum(&Evaluator { slots_read: Some(&read), ..*eval }, class, at)?;
        self.leaves.extend(sum.clone());
        self.tree.learn(at.row, &read.borrow(), first..self.leaves.len());
        Ok(sum)
    }
}

/// Returns the sum of ℓ in one situation, or `None` if no action of the class is possible there.
fn sum(eval: &Evaluator, class: &OiClass, at: &Situation) -> Result<Option<Number>> {
    let mut total = None;
    class.each_possible(eval, at, &mut |action, args| {
        let total = total.get_or_insert(Number::ZERO);
        *total += &outcome(eval, action, args, at, &mut Vec::new())?;
        eval.meter.charge_for_number(total)
    })?;
    Ok(total)
}
