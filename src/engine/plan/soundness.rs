//! Checks that the worth of a choice means what its author takes it to mean.

use crate::engine::belief::OiClass;
use crate::engine::eval::{Evaluator, outcome};
use crate::engine::program::{BeliefMergeRule, StateMergeKey};
use crate::engine::situation::Belief;
use crate::number::{Number, Tolerance};
use crate::syntax::{Diagnostic, Kind, Result, Span};
use crate::theory::{Expr, Program, ProgramKind, Value};
use itertools::Itertools;
use std::collections::BTreeMap;
use std::rc::Rc;

/// A weight for each state, with states merged as the plan's merge rule allows.
#[derive(Default)]
pub struct MergedStateWeights(BTreeMap<StateMergeKey, Number>);

impl MergedStateWeights {
    /// Returns the weights that `belief` gives to its states. If a `class` is given, each weight is
    /// multiplied by the likelihood of observing that class in the state.
    pub fn of(
        eval: &Evaluator,
        rule: &BeliefMergeRule,
        belief: &Rc<Belief>,
        class: Option<&OiClass>,
    ) -> Result<MergedStateWeights> {
        let mut weights = MergedStateWeights::default();
        for state in eval.each_state(&belief.worlds, Some(belief)) {
            let state = state?;
            let mut likelihood = if class.is_some() { Number::ZERO } else { Number::ONE };
            if let Some(class) = class {
                class.each_possible(eval, &state.at(), &mut |action, args| {
                    likelihood += &outcome(eval, action, args, &state.at(), &mut Vec::new())?;
                    Ok(())
                })?;
            }

            let key = rule.state_key(state.row(), &belief.worlds.layout);
            weights.add(key, &(&state.weight() * &likelihood));
        }
        Ok(weights)
    }

    pub fn add(&mut self, state: StateMergeKey, weight: &Number) {
        *self.0.entry(state).or_insert(Number::ZERO) += weight;
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn total(&self) -> Number {
        self.0.values().sum()
    }

    /// Fails unless these weights, which come from a choice's executions, give each state the same
    /// share as the `believed` ones. Planning over beliefs is sound only if they do.
    ///
    /// These weights must have a positive total.
    pub fn check_against(&self, believed: &MergedStateWeights, span: Span) -> Result<()> {
        let executed_total = self.total();
        let believed_total = believed.total();
        let has_same_share = |(state, weight): (&StateMergeKey, &Number)| {
            let executed = self.0.get(state).unwrap_or(&Number::ZERO);
            Tolerance::TwoMethods
                .are_equal(&(weight / &believed_total), &(executed / &executed_total))
        };
        if believed_total.is_positive() && believed.0.iter().all(has_same_share) {
            return Ok(());
        }

        let cause = "What the agent would believe in this choice is not what its executions give, so its worth cannot be vouched for";
        let remedy = "Use only what the agent knows, leave each hidden outcome to 'pi', and make 'oi' symmetric and transitive.";
        Err(Kind::Model.at(span, cause, remedy))
    }
}

/// Warns unless the likelihoods of a choice's executions sum to 1 from every state. `totals` has
/// that sum for each state with weight.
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

/// Warns if the agent is sure of a plan's `until` without knowing it. The plan then goes on,
/// although its author most likely meant it to stop. The agent must not know `until` in `belief`.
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

/// Warns if `program`, whose rewards are about to be added up in full, contains a plan with a
/// discount.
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

/// Rewrites the remedy of an error for a limit, if `program` has a `while`. The loop is then the
/// likeliest cause.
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
