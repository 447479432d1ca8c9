//! Backward induction over beliefs, with those merged that nothing in the plan can tell apart.
//!
//! ```text
//! V(b, 0) = the mean of the utility in b
//! Q(b, n, c) = the expected reward of c + discount · Σ chance(o) · V(b after o, n − 1)
//! V(b, n) = the greatest Q(b, n, c), over the choices c that the agent knows to be possible
//! ```

use super::foresight::{Foresight, foresee};
use super::soundness::{check_discounts, is_near};
use crate::engine::belief::{Updater, Weighing, find};
use crate::engine::eval::{Evaluator, payoff};
use crate::engine::program::{BeliefKey, Likeness};
use crate::engine::situation::Belief;
use crate::number::Number;
use crate::syntax::{Arithmetic, Kind, Result, Span};
use crate::theory::{Plan, Program, Value};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The relative difference within which approximate worths are equal.
const TIE: f64 = 1e-12;

/// How a plan's choices stand in one belief.
#[derive(Clone)]
pub struct Appraisal {
    /// With the best choice, or if the plan has ended the expected utility of ending here.
    pub worth: Number,
    /// The first of the best. None if the plan has ended.
    pub best: Option<usize>,
    /// The worth of each, if it is open to the agent.
    pub choices: Vec<Option<Number>>,
}

/// A choice's expected reward, and the chance of each belief that it leads to.
struct Lottery {
    reward: Number,
    onward: Vec<(Number, usize)>,
}

struct Juncture {
    belief: Rc<Belief>,
    /// One for each choice, once they are needed.
    lotteries: Option<Vec<Option<Lottery>>>,
}

/// One plan, and all that has been worked out of it.
pub struct Planner {
    pub plan: Rc<Plan>,
    pub variables: Vec<Value>,
    pub discount: Number,
    /// Whether any of that rests on comparing approximate numbers.
    pub has_approximated: bool,
    likeness: Likeness,
    junctures: IndexMap<Rc<BeliefKey>, Juncture, FxBuildHasher>,
    /// By juncture, and the decisions that are left.
    worths: FxHashMap<(usize, usize), Number>,
}

pub fn mean_utility(eval: &Evaluator, belief: &Rc<Belief>, span: Span) -> Result<Number> {
    Weighing { eval, belief, given: None, variables: &[], span }
        .mean(&|at| payoff(eval, &eval.theory().utilities, at, &[]))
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
            likeness: Likeness::for_parts(
                eval,
                plan.terms().chain(eval.theory().payoffs()).collect(),
            )?,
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
        updater: &Updater<'t>,
        choice: &'t Program,
        variables: &[Value],
        belief: &Rc<Belief>,
    ) -> Result<Option<Foresight>> {
        foresee(updater, choice, variables, belief, &self.likeness)
    }

    /// The belief has some weight.
    pub fn appraise(
        &mut self,
        updater: &Updater,
        belief: &Rc<Belief>,
        left: usize,
    ) -> Result<Appraisal> {
        let key = Rc::new(self.likeness.belief(updater.eval, belief)?);
        let juncture = self.juncture(key, belief);
        if left > 0 {
            let next = self.successors(updater, juncture)?;
            self.solve(updater, next, left - 1)?;
        }
        self.weigh(updater.eval, juncture, left)
    }

    /// The worth of what is foreseen, with the best plan for `later` decisions after it.
    pub fn worth_of(
        &mut self,
        updater: &Updater,
        foresight: Foresight,
        later: usize,
    ) -> Result<Number> {
        let lottery = self.lottery(foresight);
        self.solve(updater, lottery.onward.iter().map(|(_, next)| *next).collect(), later)?;
        self.expectation(updater.eval, &lottery, later)
    }

    fn juncture(&mut self, key: Rc<BeliefKey>, belief: &Rc<Belief>) -> usize {
        let entry = self.junctures.entry(key);
        let place = entry.index();
        entry.or_insert_with(|| Juncture { belief: belief.clone(), lotteries: None });
        place
    }

    fn lottery(&mut self, Foresight { reward, sequels, .. }: Foresight) -> Lottery {
        let likely = sequels.into_iter().filter(|sequel| sequel.chance.is_positive());
        Lottery {
            reward,
            onward: likely
                .map(|sequel| (sequel.chance, self.juncture(sequel.key, &sequel.belief)))
                .collect(),
        }
    }

    /// The junctures that one more choice can lead to.
    fn successors(&mut self, updater: &Updater, juncture: usize) -> Result<BTreeSet<usize>> {
        if self.junctures[juncture].lotteries.is_none() {
            let (plan, belief) = (self.plan.clone(), self.junctures[juncture].belief.clone());
            let doubt = |until| find(updater.eval, until, false, &belief, &self.variables);
            let has_ended = matches!(plan.until.as_ref().map(doubt).transpose()?, Some(None));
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
    fn solve(&mut self, updater: &Updater, mut level: BTreeSet<usize>, left: usize) -> Result<()> {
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
            let worth = self.weigh(updater.eval, juncture, left)?.worth;
            self.worths.insert((juncture, left), worth);
        }
        Ok(())
    }

    /// All that the juncture leads to has been solved.
    fn weigh(&self, eval: &Evaluator, juncture: usize, left: usize) -> Result<Appraisal> {
        let Juncture { belief, lotteries } = &self.junctures[juncture];
        let mut choices = vec![None; self.plan.choices.len()];
        for (worth, lottery) in
            choices.iter_mut().zip(lotteries.iter().flatten()).filter(|_| left > 0)
        {
            *worth = lottery
                .as_ref()
                .map(|lottery| self.expectation(eval, lottery, left - 1))
                .transpose()?;
        }
        // What differs from the best only by rounding ties with it.
        if let Some(most) = choices.iter().flatten().max().cloned() {
            let tolerance = TIE * most.to_f64().abs().max(1.0);
            choices
                .iter_mut()
                .flatten()
                .filter(|worth| is_near(worth, &most, tolerance))
                .for_each(|worth| *worth = most.clone());
        }
        let open =
            choices.iter().enumerate().filter_map(|(place, worth)| Some((place, worth.as_ref()?)));
        let (best, worth) = match open.rev().max_by_key(|(_, worth)| *worth) {
            Some((place, worth)) => (Some(place), worth.clone()),
            None => (None, mean_utility(eval, belief, eval.meter.statement())?),
        };
        Ok(Appraisal { worth, best, choices })
    }

    fn expectation(
        &self,
        eval: &Evaluator,
        Lottery { reward, onward }: &Lottery,
        later: usize,
    ) -> Result<Number> {
        let compute = |operator, one: &Number, other: &Number| {
            eval.compute(operator, one, other, eval.meter.statement())
        };
        let mut future = Number::ZERO;
        for (chance, next) in onward {
            eval.meter.spend(10)?;
            future = compute(Arithmetic::Add, &future, &(chance * &self.worths[&(*next, later)]))?;
        }
        compute(Arithmetic::Add, reward, &(&self.discount * &future))
    }
}
