//! Every plan there is, each valued by summing over whole histories, against the engine's best.

use crate::shown;
use dashu_ratio::RBig;
use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;

const STATES: usize = 3;
const CHOICES: usize = 2;
const READINGS: usize = 2;
const OUTCOMES: usize = STATES * READINGS;

#[derive(Clone, Debug)]
struct Problem {
    /// `None` is outside K.
    prior: Vec<Option<u32>>,
    /// By choice and state, the odds of each next state and reading. `None` is not possible.
    odds: Vec<Vec<Option<u32>>>,
    /// By choice, state and outcome.
    rewards: Vec<i32>,
    utilities: Vec<i32>,
    discount: RBig,
}

/// A choice, and a plan for each reading that may follow it.
#[derive(Clone)]
enum Plan {
    End,
    Choose(usize, Vec<Plan>),
}

/// Its last state and its weight.
type History = (usize, RBig);

fn all_plans(horizon: usize) -> Vec<Plan> {
    if horizon == 0 {
        return vec![Plan::End];
    }
    let sequels = vec![all_plans(horizon - 1); READINGS].into_iter().multi_cartesian_product();
    iproduct!(0..CHOICES, sequels).map(|(choice, sequels)| Plan::Choose(choice, sequels)).collect()
}

fn total(k: &[History], of: impl Fn(usize) -> i32) -> RBig {
    k.iter().fold(RBig::ZERO, |sum, (state, weight)| sum + weight * RBig::from(of(*state)))
}

impl Problem {
    fn likelihood(&self, row: usize, outcome: usize) -> Option<RBig> {
        let odds = &self.odds[row];
        Some(RBig::from(odds[outcome]?) / RBig::from(odds.iter().flatten().sum::<u32>()))
    }

    fn is_known_possible(&self, choice: usize, k: &[History]) -> bool {
        k.iter().all(|(state, _)| self.odds[choice * STATES + state].iter().any(Option::is_some))
    }

    /// Times the total weight of K. None if it makes a choice that it must not.
    fn value(&self, plan: &Plan, k: &[History]) -> Option<RBig> {
        let can_go_on =
            total(k, |_| 1) > RBig::ZERO && (0..CHOICES).any(|own| self.is_known_possible(own, k));
        let (Plan::Choose(choice, sequels), true) = (plan, can_go_on) else {
            return Some(total(k, |state| self.utilities[state]));
        };
        self.is_known_possible(*choice, k).then_some(())?;
        let mut value = RBig::ZERO;
        for (reading, sequel) in sequels.iter().enumerate() {
            let mut longer = Vec::new();
            for ((state, weight), next) in iproduct!(k, 0..STATES) {
                let row = choice * STATES + state;
                let outcome = next * READINGS + reading;
                let Some(likelihood) = self.likelihood(row, outcome) else { continue };
                value += weight * &likelihood * RBig::from(self.rewards[row * OUTCOMES + outcome]);
                longer.push((next, weight * likelihood));
            }
            value += &self.discount * self.value(sequel, &longer)?;
        }
        Some(value)
    }

    /// The fluents `score` and `scale` keep accounts, for the plan as a program.
    fn text(&self, horizon: usize) -> String {
        let entries = || iproduct!(0..CHOICES * STATES, 0..OUTCOMES);
        let likelihoods = || entries().map(|(row, outcome)| self.likelihood(row, outcome));
        format!(
            "const Prior = [{}]  const Utility = [{}]\nconst Reward = [{}]\nconst Likelihood = [{}]
             fluent s starts in {{{}}}  fluent score starts 0  fluent scale starts 1
             prior Prior[s]  utility Utility[s]
             def entry(c, next, z) = ((c * {STATES} + s) * {STATES} + next) * {READINGS} + z
             action act(c in 0..1, next in 0..2, z in 0..1) {{
               poss Likelihood[entry(c, next, z)] >= 0  likelihood Likelihood[entry(c, next, z)]
               reward Reward[entry(c, next, z)]  oi act(c, _, z)
               effect s := next  effect scale := scale * {discount}
               effect score := score + scale * Reward[entry(c, next, z)]
             }}
             proc choose(c) = pi next, z: act(c, next, z)
             proc best = plan {horizon} discount {discount} {{ choose(0), choose(1) }}\n",
            self.prior.iter().map(|weight| weight.unwrap_or(0)).join(", "),
            self.utilities.iter().join(", "),
            self.rewards.iter().join(", "),
            likelihoods().map(|likelihood| likelihood.unwrap_or(RBig::NEG_ONE)).join(", "),
            self.prior.iter().positions(Option::is_some).join(", "),
            discount = self.discount,
        )
    }
}

fn problems() -> impl Strategy<Value = Problem> {
    let odds = |len| {
        vec(proptest::option::weighted(0.7, 0..4u32), len)
            .prop_filter("some have weight", |odds| odds.iter().flatten().any(|own| *own > 0))
    };
    let row = prop_oneof![7 => odds(OUTCOMES), 1 => Just(vec![None; OUTCOMES])];
    let rewards = vec(-9..10, CHOICES * STATES * OUTCOMES);
    (odds(STATES), vec(row, CHOICES * STATES), rewards, vec(-20..21, STATES), 0..4).prop_map(
        |(prior, odds, rewards, utilities, thirds)| {
            let discount = RBig::from(thirds) / RBig::from(3);
            Problem { prior, odds, rewards, utilities, discount }
        },
    )
}

proptest! {
    #![proptest_config(crate::seeded(200))]

    #[test]
    fn the_best_plan_is_the_best_of_all_plans(problem in problems(), horizon in 1..4usize) {
        let k: Vec<History> = (0..STATES).filter_map(|state| Some((state, RBig::from(problem.prior[state]?)))).collect();
        let values: Vec<(Plan, RBig)> = all_plans(horizon).into_iter().filter_map(|plan| problem.value(&plan, &k).map(|value| (plan, value / total(&k, |_| 1)))).collect();
        let best = values.iter().map(|(_, value)| value).max().unwrap();
        let mut asked = vec![("worth(best)".to_owned(), best), ("expected(best, score + scale * Utility[s])".into(), best)];
        for first in (0..CHOICES).filter(|first| problem.is_known_possible(*first, &k)) {
            let beginning = values.iter().filter(|(plan, _)| matches!(plan, Plan::Choose(own, _) if *own == first));
            asked.push((format!("worth(best, choose({first}))"), beginning.map(|(_, value)| value).max().unwrap()));
        }
        let source = problem.text(horizon) + &asked.iter().map(|(question, _)| format!("show {question}")).join("\n");
        prop_assert_eq!(shown(&source), asked.iter().map(|(_, value)| value.to_string()).collect_vec(), "{}", source);
    }
}
