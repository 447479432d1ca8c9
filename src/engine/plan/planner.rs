//! Solves a plan by backward induction over beliefs, merging those that it cannot tell apart.
//!
//! For a belief b with n decisions left, a choice c and its outcomes o:
//!
//! ```text
//! V(b, 0) = the mean of the utility in b
//! Q(b, n, c) = the expected reward of c + discount · Σ chance(o) · V(b after o, n − 1)
//! V(b, n) = the greatest Q(b, n, c), over the choices c that the agent knows to be possible
//! ```
//!
//! The plan also ends, with the worth V(b, 0), if no choice is open or the agent knows its `until`.

use super::outcomes::{ChoiceOutcomes, choice_outcomes, stuck_states};
use super::soundness::{check_discounts, check_until};
use crate::engine::belief::{BeliefUpdater, ExpectationQuery, find};
use crate::engine::eval::{Evaluator, payoff};
use crate::engine::program::{BeliefMergeKey, BeliefMergeRule};
use crate::engine::situation::Belief;
use crate::number::{Number, SignedSum};
use crate::syntax::{Kind, Result, Span};
use crate::theory::{Plan, Program, Value};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The worth of each choice of a plan in one belief, and which choice is best.
#[derive(Clone)]
pub struct ChoiceValues {
    /// The worth of the best choice or, if the plan has ended, the expected utility of the belief.
    pub worth: Number,
    /// The index of the first of the best choices, or `None` if the plan has ended.
    pub best: Option<usize>,
    /// The worth of each choice, or `None` for one that is not open.
    pub choices: Vec<Option<Number>>,
}

/// A choice's expected reward, and the chance of each belief that it leads to.
struct PlanChoiceTransitions {
    reward: SignedSum,
    successors: Vec<BeliefGraphEdge>,
}

/// An edge to a successor belief node, with its probability.
struct BeliefGraphEdge {
    chance: Number,
    /// The index of the node that is reached.
    to: usize,
}

/// A belief that the plan can reach. It stands for all the beliefs that may merge with it.
struct BeliefNode {
    belief: Rc<Belief>,
    /// The transitions of each choice, with `None` for a choice that is not open. The list is
    /// worked out when it is first needed.
    by_choice: Option<Vec<Option<PlanChoiceTransitions>>>,
}

/// Solves one plan, and keeps the beliefs and the worths that it has found for later questions.
pub struct Planner {
    pub plan: Rc<Plan>,
    pub variables: Vec<Value>,
    pub discount: Number,
    /// Whether anything that is kept rests on a comparison of approximate numbers.
    pub has_approximated: bool,
    rule: BeliefMergeRule,
    nodes: IndexMap<Rc<BeliefMergeKey>, BeliefNode, FxBuildHasher>,
    /// V(b, n), by the index of b's node and the number n of decisions that are left.
    worths: FxHashMap<(usize, usize), SignedSum>,
}

/// Returns the expected utility of ending in `belief`.
pub fn mean_utility(eval: &Evaluator, belief: &Rc<Belief>, span: Span) -> Result<SignedSum> {
    ExpectationQuery { eval, belief, given: None, variables: &[], span }
        .mean_as_sum(&|at| payoff(eval, &eval.theory().utilities, at, &[]))
}

impl Planner {
    /// Makes a planner that has solved nothing yet. The plan's discount must be from 0 to 1.
    pub fn new(eval: &Evaluator, plan: &Rc<Plan>, variables: &[Value]) -> Result<Planner> {
        for choice in &plan.choices {
            check_discounts(eval, choice);
        }

        let mut discount = Number::ONE;
        if let Some(given) = &plan.discount {
            discount = eval.number(given, &eval.model.empty_situation(), variables)?;
            if discount.is_negative() || discount > Number::ONE {
                let cause = format!("This discount is {}", discount.brief(20));
                return Err(Kind::Model.at(
                    given.span,
                    &cause,
                    "Give one from 0 to 1, such as 0.95.",
                ));
            }
        }

        let roots = plan.terms().chain(eval.theory().payoffs()).collect();
        Ok(Planner {
            plan: plan.clone(),
            variables: variables.into(),
            discount,
            has_approximated: false,
            rule: BeliefMergeRule::new(eval, roots)?,
            nodes: IndexMap::default(),
            worths: FxHashMap::default(),
        })
    }

    /// Returns the number of worths and states that the planner holds, as a measure of its memory.
    pub fn size(&self) -> usize {
        self.worths.len() + self.nodes.values().map(|node| node.belief.worlds.len()).sum::<usize>()
    }

    /// Finds the outcomes of `choice` in `belief`, under this plan's merge rule. Returns `None` if
    /// the choice is not open.
    pub fn outcomes_of<'t>(
        &self,
        updater: &BeliefUpdater<'t>,
        choice: &'t Program,
        variables: &[Value],
        belief: &Rc<Belief>,
    ) -> Result<Option<ChoiceOutcomes>> {
        choice_outcomes(updater, choice, variables, belief, &self.rule)
    }

    /// Returns the indices of the states of K from which `choice` may get stuck.
    pub fn stuck_states<'t>(
        &self,
        updater: &BeliefUpdater<'t>,
        choice: &'t Program,
        belief: &Rc<Belief>,
    ) -> Result<Vec<usize>> {
        stuck_states(updater, choice, &self.variables, belief, &self.rule)
    }

    /// Values each choice in `belief`, with `left` decisions to go. `belief` must have some weight.
    pub fn value_choices(
        &mut self,
        updater: &BeliefUpdater,
        belief: &Rc<Belief>,
        left: usize,
    ) -> Result<ChoiceValues> {
        let key = Rc::new(self.rule.belief_key(updater.eval, belief)?);
        let node = self.node_index(key, belief);
        if left > 0 {
            let next = self.successors(updater, node)?;
            self.solve(updater, next, left - 1)?;
        }
        let choices = self.worths_of_choices(updater.eval, node, left)?;
        let most = self.best_worth(updater.eval, node, &choices)?;

        // A choice that differs from the best only by rounding ties with it.
        let is_best = |worth: &SignedSum| worth.ties_with(&most);
        let shown = |worth: &SignedSum| if is_best(worth) { most.value() } else { worth.value() };
        Ok(ChoiceValues {
            worth: most.value(),
            best: choices.iter().position(|worth| worth.as_ref().is_some_and(is_best)),
            choices: choices.iter().map(|worth| worth.as_ref().map(shown)).collect(),
        })
    }

    /// Returns the worth of a choice with these `outcomes`, if the best plan for `later` decisions
    /// follows it.
    pub fn worth_of(
        &mut self,
        updater: &BeliefUpdater,
        outcomes: ChoiceOutcomes,
        later: usize,
    ) -> Result<Number> {
        let transitions = self.transitions_of(outcomes);
        let next = transitions.successors.iter().map(|transition| transition.to).collect();
        self.solve(updater, next, later)?;
        Ok(self.choice_worth(updater.eval, &transitions, later)?.value())
    }

    /// Returns the index of the node with this `key`, adding a node for `belief` if there is none.
    fn node_index(&mut self, key: Rc<BeliefMergeKey>, belief: &Rc<Belief>) -> usize {
        let entry = self.nodes.entry(key);
        let index = entry.index();
        entry.or_insert_with(|| BeliefNode { belief: belief.clone(), by_choice: None });
        index
    }

    /// Turns the outcomes of a choice into transitions between nodes. Outcomes of chance 0 are left
    /// out.
    fn transitions_of(
        &mut self,
        ChoiceOutcomes { reward, outcomes, .. }: ChoiceOutcomes,
    ) -> PlanChoiceTransitions {
        let mut successors = Vec::new();
        for outcome in outcomes.into_iter().filter(|outcome| outcome.chance.is_positive()) {
            let to = self.node_index(outcome.key, &outcome.belief);
            successors.push(BeliefGraphEdge { chance: outcome.chance, to });
        }
        PlanChoiceTransitions { reward, successors }
    }

    /// Whether the plan has an `until`, and the agent knows it.
    fn knows_until(&self, eval: &Evaluator, belief: &Rc<Belief>) -> Result<bool> {
        let Some(until) = &self.plan.until else { return Ok(false) };
        let is_known = find(eval, until, false, belief, &self.variables)?.is_none();
        if !is_known {
            check_until(eval, until, belief, &self.variables)?;
        }
        Ok(is_known)
    }

    /// Returns the nodes that one more choice can lead to from `node`. The first call for a node
    /// works out its transitions.
    fn successors(&mut self, updater: &BeliefUpdater, node: usize) -> Result<BTreeSet<usize>> {
        if self.nodes[node].by_choice.is_none() {
            let plan = self.plan.clone();
            let belief = self.nodes[node].belief.clone();
            let has_ended = self.knows_until(updater.eval, &belief)?;

            let mut by_choice = Vec::new();
            for choice in &plan.choices {
                let outcomes = if has_ended {
                    None
                } else {
                    self.outcomes_of(updater, choice, &self.variables, &belief)?
                };
                by_choice.push(outcomes.map(|outcomes| self.transitions_of(outcomes)));
            }
            self.nodes[node].by_choice = Some(by_choice);
        }

        let by_choice = self.nodes[node].by_choice.iter().flatten().flatten();
        Ok(by_choice
            .flat_map(|transitions| &transitions.successors)
            .map(|transition| transition.to)
            .collect())
    }

    /// Finds the worth of each node of `level`, with `left` decisions to go. A forward pass lists
    /// the worths that are needed, and a backward pass computes them.
    fn solve(
        &mut self,
        updater: &BeliefUpdater,
        mut level: BTreeSet<usize>,
        left: usize,
    ) -> Result<()> {
        let mut needed = Vec::new();
        for left in (0..=left).rev() {
            for node in std::mem::take(&mut level) {
                updater.eval.meter.spend(100)?;
                if !self.worths.contains_key(&(node, left)) {
                    needed.push((node, left));
                    if left > 0 {
                        level.extend(self.successors(updater, node)?);
                    }
                }
            }
            if level.is_empty() {
                break;
            }
        }

        for (node, left) in needed.into_iter().rev() {
            let choices = self.worths_of_choices(updater.eval, node, left)?;
            let worth = self.best_worth(updater.eval, node, &choices)?;
            self.worths.insert((node, left), worth);
        }
        Ok(())
    }

    /// Values each choice at `node`, with `left` decisions to go. A choice that is not open has no
    /// worth. Every successor of the node must have been solved.
    fn worths_of_choices(
        &self,
        eval: &Evaluator,
        node: usize,
        left: usize,
    ) -> Result<Vec<Option<SignedSum>>> {
        let Some(by_choice) = self.nodes[node].by_choice.as_ref().filter(|_| left > 0) else {
            return Ok(vec![None; self.plan.choices.len()]);
        };
        let worth = |transitions| self.choice_worth(eval, transitions, left - 1);
        by_choice.iter().map(|transitions| transitions.as_ref().map(worth).transpose()).collect()
    }

    /// Returns the greatest of the worths in `choices` or, if no choice is open, the expected
    /// utility of ending at `node`.
    fn best_worth(
        &self,
        eval: &Evaluator,
        node: usize,
        choices: &[Option<SignedSum>],
    ) -> Result<SignedSum> {
        match choices.iter().flatten().max_by_key(|worth| worth.raw()) {
            Some(best) => Ok(best.clone()),
            None => mean_utility(eval, &self.nodes[node].belief, eval.meter.statement()),
        }
    }

    /// Returns Q for one choice: its reward, plus the discounted mean worth of its successors with
    /// `later` decisions to go.
    fn choice_worth(
        &self,
        eval: &Evaluator,
        PlanChoiceTransitions { reward, successors }: &PlanChoiceTransitions,
        later: usize,
    ) -> Result<SignedSum> {
        let mut future = SignedSum::ZERO;
        for BeliefGraphEdge { chance, to } in successors {
            eval.meter.spend(10)?;
            future.add_scaled(&self.worths[&(*to, later)], chance);
            eval.meter.charge_for_number(future.raw())?;
        }

        let mut worth = reward.clone();
        worth.add_scaled(&future, &self.discount);
        eval.meter.charge_for_number(worth.raw())?;
        Ok(worth)
    }
}
