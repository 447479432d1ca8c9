//! The agent's epistemic state, and the situation in which an expression is evaluated.

use super::codes::ValueCode;
use super::layout::StateRowLayout;
use super::pattern::ActionPattern;
use super::weighted_states::WeightedStates;
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result, Span};
use std::rc::Rc;

/// The agent's epistemic state: K(s) with its weights.
#[derive(Debug)]
pub struct Belief {
    /// A number that no other belief of the same engine has. Caches use it as a key.
    pub(in crate::engine) id: u64,
    pub worlds: Rc<WeightedStates>,
    /// The distribution of the Gaussian fluents, if the theory has any.
    pub gaussian: Option<Rc<MultivariateNormal>>,
    /// Whether every situation of K sees this same K, as it does when Oi is an equivalence.
    pub(in crate::engine) introspective: bool,
    /// The factor that turns the total weight into the `evidence`. It is `None` if the run never
    /// asks for the evidence, or if the initial weights were all 0.
    pub(in crate::engine) scale: Option<Number>,
    /// The link to the previous belief, if the run keeps earlier beliefs.
    pub(in crate::engine) earlier: Option<EarlierBelief>,
}

/// K one action ago, and what the agent observed of that action.
#[derive(Debug)]
pub struct EarlierBelief {
    pub belief: Rc<Belief>,
    pub observed: Vec<ActionPattern>,
    /// The memory held by the states of `belief` and of all the beliefs before it.
    pub bytes: usize,
}

impl Drop for Belief {
    /// Frees the chain of earlier beliefs in a loop, since recursion would overflow the stack.
    fn drop(&mut self) {
        let mut next = self.earlier.take();
        while let Some(mut belief) = next.and_then(|link| Rc::into_inner(link.belief)) {
            next = belief.earlier.take();
        }
    }
}

impl Belief {
    /// Returns the number of actions done so far.
    pub fn time(&self) -> usize {
        self.worlds.layout.time
    }

    /// Iterates over this belief and each earlier one that is kept, latest first.
    pub(in crate::engine) fn with_earlier(self: &Rc<Self>) -> impl Iterator<Item = &Rc<Belief>> {
        std::iter::successors(Some(self), |later| Some(&later.earlier.as_ref()?.belief))
    }

    /// Returns K as the situations inside K see it. That is this same belief if it is
    /// introspective, and is unknown otherwise.
    pub(in crate::engine) fn seen_from_within(self: &Rc<Self>) -> Option<&Rc<Belief>> {
        self.introspective.then_some(self)
    }
}

/// The agent's joint distribution over the Gaussian fluents.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct MultivariateNormal {
    pub mean: Vec<Number>,
    pub covariance: Vec<Vec<Number>>,
    /// The same covariance as a sum of independent parts, which is the form that the filter uses.
    pub(in crate::engine) sources: Vec<GaussianNoiseTerm>,
}

/// One independent Normal variable with mean 0, which adds a multiple of itself to each quantity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GaussianNoiseTerm {
    /// The variance of the variable, which is above 0.
    pub variance: Number,
    /// The multiple for each quantity.
    pub loadings: Vec<Number>,
}

/// A borrowed situation in which expressions can be evaluated.
#[derive(Clone, Copy)]
pub struct Situation<'a> {
    pub row: &'a [ValueCode],
    pub layout: &'a Rc<StateRowLayout>,
    /// K in this situation, where it is known and wanted.
    pub belief: Option<&'a Rc<Belief>>,
}

/// A [`Situation`] that owns its row.
#[derive(Clone)]
pub struct OwnedSituation {
    pub row: Vec<ValueCode>,
    pub layout: Rc<StateRowLayout>,
    pub belief: Option<Rc<Belief>>,
}

impl<'a> Situation<'a> {
    pub fn owned(&self) -> OwnedSituation {
        let Situation { row, layout, belief } = *self;
        OwnedSituation { row: row.to_vec(), layout: layout.clone(), belief: belief.cloned() }
    }

    /// Returns K in this situation, or an error at `span` if K is not known here.
    pub fn require_belief(&self, span: Span) -> Result<&'a Rc<Belief>> {
        self.belief.ok_or_else(|| {
            Kind::Model.at(
                span,
                "Oi is not an equivalence here, so the situations in K disagree about K, and this \
                 nested question has no answer that the engine can vouch for",
                "Make the 'oi' clauses symmetric and transitive, or ask without nesting.",
            )
        })
    }
}

impl OwnedSituation {
    /// Borrows the situation, so that expressions can be evaluated in it.
    pub fn at(&self) -> Situation<'_> {
        Situation { row: &self.row, layout: &self.layout, belief: self.belief.as_ref() }
    }
}

/// Returns the error for asking about Bel when every weight is 0.
pub fn no_belief(span: Span) -> Box<Diagnostic> {
    Kind::NoBelief.at(
        span,
        "Every situation in K has weight 0, so Bel is undefined",
        "K still stands: ask know(…) or possible(…). To keep Bel, give what was observed a \
         likelihood above 0.",
    )
}

/// Returns the error for conditioning on a claim whose Bel is 0.
pub fn nothing_given(span: Span) -> Box<Diagnostic> {
    let cause = "This condition has Bel 0, so nothing can be believed given it";
    Kind::Model.at(
        span,
        cause,
        "Give a condition that has some belief, or guard it with 'if bel(…) > 0'.",
    )
}
