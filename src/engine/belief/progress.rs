//! The successor-state axioms for K and p.

use super::class::Class;
use super::sharing::DecisionTree;
use crate::engine::eval::{Evaluator, Successor, Write, outcome};
use crate::engine::situation::{Belief, Merger, Situation, Worlds, common_unit};
use crate::number::Number;
use crate::syntax::Result;
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

/// ```text
/// K(do(a, s))   = { do(a′, s′) : s′ in K(s), Oi(a, a′, s), Poss(a′, s′) }
/// p(do(a′, s′)) = p(s′) · ℓ(a′, s′)
/// ```
/// `alternatives` has each a′ with Oi(a, a′, s) and Poss(a′, s′). No weight is ever tested, so K
/// cannot depend on one.
pub fn progress(eval: &Evaluator, worlds: &Worlds, alternatives: Alternatives) -> Result<Worlds> {
    let layout = eval.model.layout_after(&worlds.layout);
    let mut successor = Successor::new(&worlds.layout, &layout);
    let mut next = Merger::new(layout, eval.meter);
    for (state, possible) in eval.each_state(worlds, None).zip(&alternatives.states) {
        let state = state?;
        let (weight, count) = (worlds.weight(state.index), worlds.count(state.index));
        for Alternative { likelihood, effects } in &alternatives.all[possible.clone()] {
            let row = successor.row(state.row(), &alternatives.writes[effects.clone()]);
            next.add(row, &weight * likelihood, count)?;
        }
    }
    Ok(Worlds { unit: alternatives.unit, ..next.finish() })
}

/// What one action does in one state.
struct Alternative {
    /// Over [`Alternatives::unit`].
    likelihood: Number,
    /// A stretch of [`Alternatives::writes`].
    effects: Range<usize>,
}

/// For each state, the actions of a class that are possible there.
pub struct Alternatives {
    /// For each state in turn, its stretch of `all`.
    states: Vec<Range<usize>>,
    all: Vec<Alternative>,
    writes: Vec<Write>,
    unit: Number,
    /// The states that needed no evaluation of their own.
    pub shared: usize,
}

impl Alternatives {
    /// With `may_share`, states that agree on all that the class looks at share one evaluation.
    pub fn find(
        eval: &Evaluator,
        worlds: &Worlds,
        class: &Class,
        belief: Option<&Rc<Belief>>,
        may_share: bool,
    ) -> Result<Alternatives> {
        let can_share =
            may_share && worlds.layout.width() > 1 && class.reads_only_the_present(eval.theory());
        let mut found = Alternatives {
            states: vec![],
            all: vec![],
            writes: vec![],
            unit: Number::ONE,
            shared: 0,
        };
        let mut tree = DecisionTree::new();
        for state in eval.each_state(worlds, belief) {
            let state = state?;
            let possible = if !can_share || !tree.is_worthwhile() {
                found.add(eval, class, &state.at())?
            } else if let Some(known) = tree.find(state.row()) {
                found.shared += 1;
                known
            } else {
                let read = RefCell::default();
                let noting = Evaluator { slots_read: Some(&read), ..*eval };
                let possible = found.add(&noting, class, &state.at())?;
                tree.learn(state.row(), &read.borrow(), possible.clone());
                possible
            };
            found.states.push(possible);
        }
        found.unit = common_unit(found.all.iter().map(|each| &each.likelihood));
        for each in &mut found.all {
            each.likelihood = &each.likelihood / &found.unit;
        }
        Ok(found)
    }

    /// Adds the alternatives in one situation, and returns their stretch.
    fn add(&mut self, eval: &Evaluator, class: &Class, at: &Situation) -> Result<Range<usize>> {
        let first = self.all.len();
        class.each_possible(eval, at, &mut |action, args| {
            let start = self.writes.len();
            let likelihood = outcome(eval, action, args, at, &mut self.writes)?;
            self.all.push(Alternative { likelihood, effects: start..self.writes.len() });
            eval.meter.spend(6)
        })?;
        Ok(first..self.all.len())
    }
}
