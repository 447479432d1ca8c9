//! Backward induction over beliefs, with those merged that nothing in the plan can tell apart.
//!
//! ```text
//! V(b, 0) = the mean of the utility in b
//! Q(b, n, c) = the expected reward of c + discount · Σ chance(o) · V(b after o, n − 1)
//! V(b, n) = the greatest Q(b, n, c), over the choices c that the agent knows to be possible
//! ```

use super::outcomes::{ChoiceOutcomes, foresee};
use super::soundness::{check_discounts, check_until};
use crate::engine::belief::{BeliefUpdater, WeightedQuery, find};
use crate::engine::eval::{Evaluator, payoff};
use crate::engine::program::{BeliefKey, MergeRule};
use crate::engine::situation::Belief;
use crate::number::{Number, SignedSum};
use crate::syntax::{Kind, Result, Span};
use crate::theory::{Plan, Program, Value};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeSet;
use std::rc::Rc;

/// How a plan's choices stand in one belief.
#[derive(Clone)]
pub struct ChoiceValues {
    /// With the best choice, or if the plan has ended the expected utility of ending here.
    pub worth: Number,
    /// The first of the best. None if the plan has ended.
    pub best: Option<usize>,
    /// The worth of each, if it is open to the agent.
    pub choices: Vec<Option<Number>>,
}

/// A choice's expected reward, and the chance of each belief that it leads to.
struct ChoiceTransitions {
    reward: SignedSum,
    onward: Vec<(Number, usize)>,
}

struct BeliefNode {
    belief: Rc<Belief>,
    /// One for each choice, once they are needed.
    lotteries: Option<Vec<Option<ChoiceTransitions>>>,
}

/// One plan, and all that has been worked out of it.
pub struct Planner {
    pub plan: Rc<Plan>,
    pub variables: Vec<Value>,
    pub discount: Number,
    /// Whether any of that rests on comparing approximate numbers.
    pub has_approximated: bool,
    rule: MergeRule,
    junctures: IndexMap<Rc<BeliefKey>, BeliefNode, FxBuildHasher>,
    /// By juncture, and the decisions that are left.
    worths: FxHashMap<(usize, usize), SignedSum>,
}

pub fn mean_utility(eval: &Evaluator, belief: &Rc<Belief>, span: Span) -> Result<SignedSum> {
    WeightedQuery { eval, belief, given: None, variables: &[], span }
        .mean_as_sum(&|at| payoff(eval, &eval.theory().utilities, at, &[]))
}

impl Planner {
    pub fn new(eval: &Evaluator, plan: &Rc<Plan>, variables: &[Value]) -> Result<Planner> {
        plan.choices.iter().for_each(|choice| check_discounts(eval, choice));
        let mut discount = Number::ONE;
        if let Some(given) = &plan.discount {
            discount = eval.number(given, &eval.model.nowhere(), variables)?;
            if discount.is_negative() || discount > Number::ONE {
                let cause = format!("This discount is {}", discount.brief(20));
                return Err(Kind::Model.at(
                    given.span,
                    &cause,
                    "Give one from 0 to 1, such as 0.95.",
                ));
            }
        }
        Ok(Planner {
            plan: plan.clone(),
            variables: variables.into(),
            discount,
            has_approximated: false,
            rule: MergeRule::new(eval, plan.terms().chain(eval.theory().payoffs()).collect())?,
            junctures: IndexMap::default(),
            worths: FxHashMap::default(),
        })
    }

    /// How much it holds.
    pub fn size(&self) -> usize {
        self.worths.len()
            + self.junctures.values().map(|own| own.belief.worlds.len()).sum::<usize>()
    }

    pub fn foresee<'t>(
        &self,
        updater: &BeliefUpdater<'t>,
        choice: &'t Program,
        variables: &[Value],
        belief: &Rc<Belief>,
    ) -> Result<Option<ChoiceOutcomes>> {
        foresee(updater, choice, variables, belief, &self.rule)
    }

    /// The belief has some weight.
    pub fn appraise(
        &mut self,
        updater: &BeliefUpdater,
        belief: &Rc<Belief>,
        left: usize,
    ) -> Result<ChoiceValues> {
        let key = Rc::new(self.rule.belief_key(updater.eval, belief)?);
        let juncture = self.juncture(key, belief);
        if left > 0 {
            let next = self.successors(updater, juncture)?;
            self.solve(updater, next, left - 1)?;
        }
        let choices = self.worths_of_choices(updater.eval, juncture, left)?;
        let most = self.best_worth(updater.eval, juncture, &choices)?;

        // A choice that differs from the best only by rounding ties with it.
        let is_best = |worth: &SignedSum| worth.ties_with(&most);
        let shown = |worth: &SignedSum| if is_best(worth) { most.value() } else { worth.value() };
        Ok(ChoiceValues {
            worth: most.value(),
            best: choices.iter().position(|worth| worth.as_ref().is_some_and(is_best)),
            choices: choices.iter().map(|worth| worth.as_ref().map(shown)).collect(),
        })
    }

    /// The worth of what is foreseen, with the best plan for `later` decisions after it.
    pub fn worth_of(
        &mut self,
        updater: &BeliefUpdater,
        foresight: ChoiceOutcomes,
        later: usize,
    ) -> Result<Number> {
        let lottery = self.lottery(foresight);
        self.solve(updater, lottery.onward.iter().map(|(_, next)| *next).collect(), later)?;
        Ok(self.expectation(updater.eval, &lottery, later)?.value())
    }

    fn juncture(&mut self, key: Rc<BeliefKey>, belief: &Rc<Belief>) -> usize {
        let entry = self.junctures.entry(key);
        let place = entry.index();
        entry.or_insert_with(|| BeliefNode { belief: belief.clone(), lotteries: None });
        place
    }

    fn lottery(
        &mut self,
        ChoiceOutcomes { reward, sequels, .. }: ChoiceOutcomes,
    ) -> ChoiceTransitions {
        let likely = sequels.into_iter().filter(|sequel| sequel.chance.is_positive());
        ChoiceTransitions {
            reward,
            onward: likely
                .map(|sequel| (sequel.chance, self.juncture(sequel.key, &sequel.belief)))
                .collect(),
        }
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

    /// The junctures that one more choice can lead to.
    fn successors(&mut self, updater: &BeliefUpdater, juncture: usize) -> Result<BTreeSet<usize>> {
        if self.junctures[juncture].lotteries.is_none() {
            let (plan, belief) = (self.plan.clone(), self.junctures[juncture].belief.clone());
            let has_ended = self.knows_until(updater.eval, &belief)?;
            let mut lotteries = Vec::new();
            for choice in &plan.choices {
                let foresight = if has_ended {
                    None
                } else {
                    self.foresee(updater, choice, &self.variables, &belief)?
                };
                lotteries.push(foresight.map(|foresight| self.lottery(foresight)));
            }
            self.junctures[juncture].lotteries = Some(lotteries);
        }
        let lotteries = self.junctures[juncture].lotteries.iter().flatten().flatten();
        Ok(lotteries.flat_map(|lottery| &lottery.onward).map(|(_, next)| *next).collect())
    }

    /// Finds the worth of these junctures: forwards to see what is needed, and then backwards.
    fn solve(
        &mut self,
        updater: &BeliefUpdater,
        mut level: BTreeSet<usize>,
        left: usize,
    ) -> Result<()> {
        let mut needed = Vec::new();
        for left in (0..=left).rev() {
            for juncture in std::mem::take(&mut level) {
                updater.eval.meter.spend(100)?;
                if !self.worths.contains_key(&(juncture, left)) {
                    needed.push((juncture, left));
                    level.extend(if left > 0 {
                        self.successors(updater, juncture)?
                    } else {
                        BTreeSet::new()
                    });
                }
            }
            if level.is_empty() {
                break;
            }
        }
        for (juncture, left) in needed.into_iter().rev() {
            let choices = self.worths_of_choices(updater.eval, juncture, left)?;
            let worth = self.best_worth(updater.eval, juncture, &choices)?;
            self.worths.insert((juncture, left), worth);
        }
        Ok(())
    }

    /// Values each choice at a juncture, with `left` decisions to go. A choice that is not open has
    /// no worth. All that the juncture leads to must have been solved.
    fn worths_of_choices(
        &self,
        eval: &Evaluator,
        juncture: usize,
        left: usize,
    ) -> Result<Vec<Option<SignedSum>>> {
        let Some(lotteries) = self.junctures[juncture].lotteries.as_ref().filter(|_| left > 0)
        else {
            return Ok(vec![None; self.plan.choices.len()]);
        };
        let worth = |lottery| self.expectation(eval, lottery, left - 1);
        lotteries.iter().map(|lottery| lottery.as_ref().map(worth).transpose()).collect()
    }

    /// The worth of the best choice, or with none open the utility of ending at the juncture.
    fn best_worth(
        &self,
        eval: &Evaluator,
        juncture: usize,
        choices: &[Option<SignedSum>],
    ) -> Result<SignedSum> {
        match choices.iter().flatten().max_by_key(|worth| worth.raw()) {
            Some(best) => Ok(best.clone()),
            None => mean_utility(eval, &self.junctures[juncture].belief, eval.meter.statement()),
        }
    }

    fn expectation(
        &self,
        eval: &Evaluator,
        ChoiceTransitions { reward, onward }: &ChoiceTransitions,
        later: usize,
    ) -> Result<SignedSum> {
        let mut future = SignedSum::ZERO;
        for (chance, next) in onward {
            eval.meter.spend(10)?;
            future.add_scaled(&self.worths[&(*next, later)], chance);
            eval.meter.weigh(future.raw())?;
        }

        let mut worth = reward.clone();
        worth.add_scaled(&future, &self.discount);
        eval.meter.weigh(worth.raw())?;
        Ok(worth)
    }
}
