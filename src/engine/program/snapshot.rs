//! Where a run stands, and what one step of it comes to.

use super::dice::SeededRng;
use crate::engine::belief::OiClass;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{ActionPattern, Belief, StateRef, WeightedStates};
use crate::syntax::{Diagnostic, Result};
use crate::theory::Theory;
use std::rc::Rc;

/// Where a run stands between two steps.
#[derive(Clone, Debug)]
pub struct RunState {
    pub belief: Rc<Belief>,
    /// The situations that may be the actual one.
    pub candidates: Rc<WeightedStates>,
    /// The candidates again, by the K that each had earlier. Empty if that is one, or no one can ask.
    pub strands: Vec<(Rc<Belief>, Rc<WeightedStates>)>,
    /// Present once nature is simulated.
    pub dice: Option<SeededRng>,
}

impl RunState {
    pub fn new(belief: Rc<Belief>, candidates: Rc<WeightedStates>) -> RunState {
        RunState { belief, candidates, strands: vec![], dice: None }
    }

    /// The candidates, in groups that have always had the same K.
    pub fn groups(&self) -> impl Iterator<Item = (&Rc<Belief>, &WeightedStates)> {
        let whole = self.strands.is_empty().then_some((&self.belief, &*self.candidates));
        self.strands.iter().map(|(belief, candidates)| (belief, &**candidates)).chain(whole)
    }

    pub(in crate::engine) fn each_candidate<'a>(
        &'a self,
        eval: &Evaluator,
    ) -> impl Iterator<Item = Result<StateRef<'a>>> {
        self.groups().flat_map(|(belief, candidates)| eval.each_state(candidates, Some(belief)))
    }

    /// Whether the candidates are the very states of K, and so need no storage or work of their own.
    pub fn shares_k(&self) -> bool {
        Rc::ptr_eq(&self.candidates, &self.belief.worlds)
    }
}

/// One primitive action of a step.
#[derive(Clone, Debug)]
pub struct ObservedAction {
    pub observed: OiClass,
    /// What the world may have done. An argument is open where that is not settled.
    pub done: Vec<ActionPattern>,
}

impl ObservedAction {
    /// A series of observations, as `observing` names it.
    pub fn show_all<'a>(
        all: impl IntoIterator<Item = &'a ObservedAction>,
        theory: &Theory,
    ) -> String {
        let shown: Vec<String> = all.into_iter().map(|each| each.observed.show(theory)).collect();
        if shown.is_empty() { "nothing".into() } else { shown.join("; ") }
    }
}

pub enum StepResult {
    Done(RunState, Vec<ObservedAction>),
    /// The agent could observe any of these. The error says so.
    Undecided(Vec<Vec<ObservedAction>>, Box<Diagnostic>),
}
