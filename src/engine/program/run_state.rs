//! The state of a run between two steps, and the result of one step.

use super::rng::SeededRng;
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
    /// The candidates again, grouped by the K that each had before its last action. It is empty if
    /// they all had the same K, or if no question can read an earlier belief.
    pub candidate_groups: Vec<ActualStateCandidates>,
    /// Nature's source of draws, once the run has a seed.
    pub rng: Option<SeededRng>,
}

/// Some candidates for the actual situation, and a belief that keeps their earlier K.
#[derive(Clone, Debug)]
pub struct ActualStateCandidates {
    pub belief: Rc<Belief>,
    pub candidates: Rc<WeightedStates>,
}

impl RunState {
    pub fn new(belief: Rc<Belief>, candidates: Rc<WeightedStates>) -> RunState {
        RunState { belief, candidates, candidate_groups: vec![], rng: None }
    }

    /// Returns the candidates in groups that have always had the same K, each with that K.
    pub fn groups(&self) -> impl Iterator<Item = (&Rc<Belief>, &WeightedStates)> {
        let whole = self.candidate_groups.is_empty().then_some((&self.belief, &*self.candidates));
        self.candidate_groups.iter().map(|group| (&group.belief, &*group.candidates)).chain(whole)
    }

    /// Returns each candidate, with the K of its group.
    pub(in crate::engine) fn each_candidate<'a>(
        &'a self,
        eval: &Evaluator,
    ) -> impl Iterator<Item = Result<StateRef<'a>>> {
        self.groups().flat_map(|(belief, candidates)| eval.each_state(candidates, Some(belief)))
    }

    /// Whether the candidates are the very states of K, and so need no separate storage or work.
    pub fn shares_k(&self) -> bool {
        Rc::ptr_eq(&self.candidates, &self.belief.worlds)
    }
}

/// One primitive action of a step.
#[derive(Clone, Debug)]
pub struct ObservedAction {
    /// What the agent observed: the actions that it cannot tell from the one that was done.
    pub observed: OiClass,
    /// What the world may have done. An argument is open where that is not settled.
    pub done: Vec<ActionPattern>,
}

impl ObservedAction {
    /// Writes a series of observations in the form that `observing` names it by.
    pub fn show_all<'a>(
        all: impl IntoIterator<Item = &'a ObservedAction>,
        theory: &Theory,
    ) -> String {
        let shown: Vec<String> = all.into_iter().map(|each| each.observed.show(theory)).collect();
        if shown.is_empty() { "nothing".into() } else { shown.join("; ") }
    }
}

/// The result of a step that has at least one execution.
pub enum StepResult {
    /// The step was taken. It holds the new state of the run, and the step's actions in order.
    Done(RunState, Vec<ObservedAction>),
    /// The agent could observe any of these series of actions. It also holds the error that a
    /// script reports for this.
    Undecided(Vec<Vec<ObservedAction>>, Box<Diagnostic>),
}
