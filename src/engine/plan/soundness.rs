//! What must hold of a choice, for its worth to mean what its author takes it to.

use crate::engine::belief::OiClass;
use crate::engine::eval::{Evaluator, outcome};
use crate::engine::program::{MergeRule, StateKey};
use crate::engine::situation::Belief;
use crate::number::{Number, Tolerance};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::{Expr, Program, ProgramKind, Value};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A weight for each state.
#[derive(Default)]
pub struct StateWeights(BTreeMap<StateKey, Number>);

impl StateWeights {
    /// Each state of K has its weight; times, if a class is given, the likelihood of observing that.
    pub fn of(
        eval: &Evaluator,
        rule: &MergeRule,
        belief: &Rc<Belief>,
        class: Option<&OiClass>,
    ) -> Result<StateWeights> {
        let mut tally = StateWeights::default();
        for state in eval.each_state(&belief.worlds, Some(belief)) {
            let (state, mut likelihood) = (state?, Number::from(usize::from(class.is_none())));
            if let Some(class) = class {
                class.each_possible(eval, &state.at(), &mut |action, args| {
                    likelihood += &outcome(eval, action, args, &state.at(), &mut Vec::new())?;
                    Ok(())
                })?;
            }
            tally.add(
                rule.state_key(state.row(), &belief.worlds.layout),
                &(&state.weight() * &likelihood),
            );
        }
        Ok(tally)
    }

    pub fn add(&mut self, state: StateKey, weight: &Number) {
        *self.0.entry(state).or_insert(Number::ZERO) += weight;
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn total(&self) -> Number {
        self.0.values().sum()
    }

    /// Planning over beliefs is sound only if the executions, which are here, give each state the
    /// share that the agent would.
    pub fn check_against(&self, believed: &StateWeights, span: Span) -> Result<()> {
        let (own, theirs) = (self.total(), believed.total());
        let is_borne_out = |(state, weight): (&StateKey, &Number)| {
            let executed = self.0.get(state).unwrap_or(&Number::ZERO);
            Tolerance::TwoMethods.are_equal(&(weight / &theirs), &(executed / &own))
        };
        if theirs.is_positive() && believed.0.iter().all(is_borne_out) {
            return Ok(());
        }
        let cause = "What the agent would believe in this choice is not what its executions give, so its worth cannot be vouched for";
        let remedy = "Use only what the agent knows, leave each hidden outcome to 'pi', and make 'oi' symmetric and transitive.";
        Err(Kind::Model.at(span, cause, remedy))
    }
}

/// `totals` has the likelihood of all of a choice's executions, from each state with weight.
pub fn check_totals(eval: &Evaluator, totals: &[Number], span: Span) {
    let Some((low, high)) =
        totals.iter().minmax().into_option().filter(|(_, high)| !high.is_zero())
    else {
        return;
    };
    let sum = format!("The outcomes of this choice have likelihoods that sum to {}", low.brief(12));
    let (cause, remedy) = if !Tolerance::CutTails.are_equal(low, high) {
        (
            format!("{sum} in one situation, but to {} in another", high.brief(12)),
            "Some situations then count for more in its worth. Make them sum to 1 in each.",
        )
    } else if Tolerance::CutTails.are_equal(low, &Number::ONE) {
        return;
    } else if !low.is_exact() && *low < Number::ONE {
        (
            sum,
            "They are scaled to 1, as if no other outcome could happen. List more outcomes, so that they cover the Normal.",
        )
    } else {
        (
            sum,
            "They are scaled to 1, and nature picks. If the agent is to pick, list each as a choice of its own.",
        )
    };
    eval.model.warn(*Kind::Warning.at(span, &cause, remedy));
}

/// For a belief in which the agent does not know a plan's `until`. Warns if it is sure of it all
/// the same, since the plan then goes on although its author most likely meant it to stop.
pub fn check_until(
    eval: &Evaluator,
    until: &Expr,
    belief: &Rc<Belief>,
    variables: &[Value],
) -> Result<()> {
    if !eval.model.would_warn(until.span) {
        return Ok(());
    }
    for state in eval.each_of_k(belief) {
        let state = state?;
        if state.weight().is_positive() && !eval.truth(until, &state.at(), variables)? {
            return Ok(());
        }
    }
    let cause = "The agent can come to believe this with Bel 1 and still not know it, and then the plan \
                 goes on. A likelihood of 0 takes no situation out of K";
    let remedy = "To stop once it is sure, write 'until bel(…) = 1', or rule readings out with 'poss'. \
                  If it must know, write 'until know(…)'.";
    eval.model.warn(*Kind::Warning.at(until.span, cause, remedy));
    Ok(())
}

/// For a program whose rewards are about to be added up.
pub fn check_discounts<'t>(eval: &Evaluator<'t>, program: &'t Program) {
    if eval
        .theory()
        .programs_in(program)
        .any(|kind| matches!(kind, ProgramKind::Plan(plan) if plan.discount.is_some()))
    {
        let cause = "A plan inside this program chooses with its discount, but here its rewards count in full";
        let remedy = "For the discounted worth, ask it of the plan itself: worth(plan) or worth(plan, first).";
        eval.model.warn(*Kind::Warning.at(program.span, cause, remedy));
    }
}

/// A limit that is met in a program with a loop is most likely the loop's doing.
pub fn blame_loops<'t>(
    eval: &Evaluator<'t>,
    program: &'t Program,
    mut error: Box<Diagnostic>,
) -> Box<Diagnostic> {
    if error.kind == Kind::Limit
        && eval.theory().programs_in(program).any(|kind| matches!(kind, ProgramKind::While { .. }))
    {
        error.remedy = "A worth follows each execution to its end, so a loop needs a bound. Write 'repeat n { if φ { … } }' in place of 'while φ { … }'.".into();
    }
    error
}
