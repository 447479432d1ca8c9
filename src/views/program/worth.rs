//! Writes out what each choice of a plan is worth, or why it has no worth.

use super::decision::{ChoiceWorth, PlanChoice, WrittenSum, WrittenTerm};
use crate::engine::{ChoiceOutcomes, ChoiceValues, OiClass};
use crate::number::{Number, SignedSum};
use crate::run::StepToChoiceMatcher;
use crate::run::words::{self, amount};
use crate::syntax::Result;
use crate::theory::{
    EpistemicExpr, EpistemicExprKind, EpistemicOperator, Expr, ExprKind, Program, ProgramKind,
    Theory,
};
use crate::views::inputs::ViewInputs;
use crate::views::shared::observation_in_words;
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

/// A sum with more terms than this is given only as its total.
const MOST_TERMS: usize = 7;
/// More cells or worlds than this are counted, and not named.
const MOST_NAMES: usize = 4;

/// A plan at the step in view, with `left` decisions to go.
pub struct WorthWriter<'a> {
    pub inputs: &'a ViewInputs<'a>,
    pub finder: &'a StepToChoiceMatcher<'a>,
    pub left: usize,
}

/// The states of K in which a choice gains one amount, and their weight.
struct GainingStates {
    states: Vec<usize>,
    weight: Number,
}

/// One thing that may be observed after a choice, and how the plan goes on from there.
struct Sequel {
    observed: String,
    chance: Number,
    values: ChoiceValues,
}

impl WorthWriter<'_> {
    /// Writes out each choice. `values` are the plan's own, and a plan that has ended has none.
    pub fn choices(&self, values: &ChoiceValues) -> Result<Vec<PlanChoice>> {
        let Some(best) = values.best else { return Ok(vec![]) };
        let engine = self.inputs.context.engine();

        let mut choices = Vec::new();
        for (choice, label) in self.finder.labels.iter().enumerate() {
            let outcomes =
                engine.choice_outcomes(&self.finder.plan, choice, &self.inputs.now.belief)?;
            let (worth, reason) = match outcomes.zip(values.choices[choice].as_ref()) {
                Some((outcomes, total)) => {
                    let later = gain_afterwards(&outcomes, total);
                    let reason = reason_for_worth(label, &outcomes, &later);
                    (Some(self.worth(&outcomes, &later, total)?), reason)
                }
                None => (None, self.reason_for_no_worth(choice)?),
            };
            choices.push(PlanChoice {
                label: label.clone(),
                worth,
                reason,
                is_best: choice == best,
            });
        }
        Ok(choices)
    }

    fn worth(
        &self,
        outcomes: &ChoiceOutcomes,
        later: &Number,
        total: &Number,
    ) -> Result<ChoiceWorth> {
        let sequels = self.sequels(outcomes)?;
        let discount = self.inputs.context.engine().discount(&self.finder.plan)?;
        let discount = (discount != Number::ONE).then(|| discount.plain());

        let products: Vec<String> = sequels
            .iter()
            .map(|sequel| self.product(&sequel.chance, &sequel.values.worth))
            .collect();
        let has_only_zeros = sequels.iter().all(|sequel| sequel.values.worth.is_zero());
        let later_formula = match (&discount, &sequels[..]) {
            _ if has_only_zeros => amount(later),
            (None, [_]) => amount(later),
            (None, _) => products.join(" + "),
            (Some(discount), [only]) => format!("{discount} × {}", bracketed(&only.values.worth)),
            (Some(discount), _) => format!("{discount} × ({})", products.join(" + ")),
        };

        let term = |(sequel, product): (&Sequel, String)| WrittenTerm {
            case: format!("{}; next: {}", sequel.observed, self.next_choice(sequel)),
            product: discount.iter().chain([&product]).join(" × "),
        };
        Ok(ChoiceWorth {
            now: WrittenSum {
                terms: self.gains(outcomes),
                total: amount(&outcomes.reward.value()),
            },
            later: WrittenSum {
                terms: sequels.iter().zip(products).map(term).collect(),
                total: amount(later),
            },
            later_formula,
            later_wordings: self.later_wordings(&sequels),
            total: amount(total),
        })
    }

    /// A gain times its chance. A certain gain stands alone.
    fn product(&self, chance: &Number, gain: &Number) -> String {
        if *chance == Number::ONE {
            return amount(gain);
        }
        format!("{} × {}", words::factor(chance, self.inputs.options.decimals), bracketed(gain))
    }

    /// A term for each amount that the choice may gain now, with the worlds in which it does.
    fn gains(&self, outcomes: &ChoiceOutcomes) -> Vec<WrittenTerm> {
        let worlds = &self.inputs.now.belief.worlds;
        let mut by_gain = BTreeMap::new();
        for earnings in outcomes.by_state.iter().filter(|from| from.likelihood.is_positive()) {
            let gain = earnings.earned.divided_by(&earnings.likelihood).value();
            let group = by_gain
                .entry(gain)
                .or_insert(GainingStates { states: vec![], weight: Number::ZERO });
            group.states.push(earnings.state);
            group.weight += &(&worlds.weight(earnings.state) * &earnings.likelihood);
            if by_gain.len() > MOST_TERMS {
                return vec![];
            }
        }

        let total: Number = by_gain.values().map(|group| &group.weight).sum();
        let bins = by_gain.values().flat_map(|group| self.bins_of(&group.states));
        let can_be_named = bins.into_iter().all_unique();
        let term = |(gain, group): (&Number, &GainingStates)| WrittenTerm {
            case: match by_gain.len() {
                1 => "the agent is sure of this amount".into(),
                _ if can_be_named => self.named(&group.states),
                _ => format!("{} of the worlds", group.states.len()),
            },
            product: self.product(&(&group.weight / &total), gain),
        };
        by_gain.iter().rev().map(term).collect()
    }

    /// The outcomes that have some chance. Gives none if they are too many to write out.
    fn sequels(&self, outcomes: &ChoiceOutcomes) -> Result<Vec<Sequel>> {
        let engine = self.inputs.context.engine();
        let likely = outcomes.outcomes.iter().filter(|outcome| outcome.chance.is_positive());
        if likely.clone().count() > MOST_TERMS {
            return Ok(vec![]);
        }
        likely
            .map(|outcome| {
                Ok(Sequel {
                    observed: observations_in_words(&engine.model().theory, &outcome.observed),
                    chance: outcome.chance.clone(),
                    values: engine.value_choices(
                        &self.finder.plan,
                        self.left - 1,
                        &outcome.belief,
                    )?,
                })
            })
            .collect()
    }

    fn next_choice(&self, sequel: &Sequel) -> &str {
        sequel.values.best.map_or("the end", |best| &self.finder.labels[best])
    }

    fn later_wordings(&self, sequels: &[Sequel]) -> [String; 2] {
        match sequels {
            [] => ["the mean over all that may be observed".into(), String::new()],
            _ if sequels.iter().all(|sequel| sequel.values.best.is_none()) => {
                ["the plan ends there".into(), "the end".into()]
            }
            [only] => [format!("next: {}", self.next_choice(only)), String::new()],
            _ => {
                let observed: Vec<&str> = sequels.iter().map(|sequel| &*sequel.observed).collect();
                [alternatives(&observed), format!("{} things may be observed", sequels.len())]
            }
        }
    }

    /// Says where a choice that is not open would get stuck.
    fn reason_for_no_worth(&self, choice: usize) -> Result<String> {
        let engine = self.inputs.context.engine();
        let belief = &self.inputs.now.belief;
        let agent = engine.model().theory.words.agent();

        let mut stuck = engine.stuck_states(&self.finder.plan, choice, belief)?;
        if let Some(claim) = required_knowledge(&self.finder.plan.plan.choices[choice]) {
            let holding = engine.states_where(claim, belief)?;
            if holding.len() < belief.worlds.len() {
                let fails = |index: &usize| holding.binary_search(index).is_err();
                stuck = belief.worlds.indices().filter(fails).collect();
            }
        }

        Ok(match stuck.len() {
            0 => "Nothing that it may lead to has any weight.".into(),
            all if all == belief.worlds.len() => "Its test or its precondition fails.".into(),
            _ => format!(
                "The {agent} cannot rule out {}, where this is not allowed.",
                self.named(&stuck)
            ),
        })
    }

    /// The bins of the main chart that hold these states of K.
    fn bins_of(&self, states: &[usize]) -> BTreeSet<usize> {
        let ViewInputs { context, bins, now, .. } = self.inputs;
        states
            .iter()
            .filter_map(|index| bins.of(context.model(), &now.belief.worlds, *index))
            .collect()
    }

    /// Names some states of K by their cells or their cards.
    fn named(&self, states: &[usize]) -> String {
        let chart = &self.inputs.chart;
        let bins = self.bins_of(states);
        if !(1..=MOST_NAMES).contains(&bins.len()) {
            return format!("{} of the worlds", states.len());
        }

        let labels: Vec<&str> = bins.iter().map(|bin| &*chart.columns[*bin].label).collect();
        let wording = &self.inputs.context.model().theory.words;
        match &chart.axis {
            Some(axis) if wording.name(axis) == axis => {
                format!("{axis} = {}", alternatives(&labels))
            }
            Some(axis) => format!("{} {}", wording.name(axis), alternatives(&labels)),
            None => alternatives(&labels),
        }
    }
}

/// A series of observations, in words.
pub fn observations_in_words(theory: &Theory, observed: &[OiClass]) -> String {
    if observed.is_empty() {
        return "nothing happened".into();
    }
    observed.iter().map(|class| observation_in_words(theory, class)).join(", then ")
}

/// The part of a choice's `worth` that it does not gain at once. It is already discounted.
fn gain_afterwards(outcomes: &ChoiceOutcomes, worth: &Number) -> Number {
    let mut later = SignedSum::from(worth.clone());
    later.add_scaled(&outcomes.reward, &-&Number::ONE);
    later.value()
}

fn reason_for_worth(label: &str, outcomes: &ChoiceOutcomes, later: &Number) -> String {
    let gains = |gain: &Number| match gain {
        _ if gain.is_zero() => "gains nothing".into(),
        _ if gain.is_negative() => format!("loses {}", amount(&gain.abs())),
        _ => format!("gains {}", amount(gain)),
    };
    let average = if outcomes.range.least == outcomes.range.most { "" } else { ", on average" };
    let now = gains(&outcomes.reward.value());
    format!("“{label}” {now} now{average}. The best play afterwards {}.", gains(later))
}

/// An amount as it stands after a sign.
fn bracketed(number: &Number) -> String {
    if number.is_negative() { format!("({})", amount(number)) } else { amount(number) }
}

/// The claim φ of a choice that begins with `test know(φ)`, if φ is about the present alone.
fn required_knowledge(choice: &Program) -> Option<&Expr> {
    match &*choice.kind {
        ProgramKind::Sequence(parts) => required_knowledge(parts.first()?),
        ProgramKind::Test(test) => match &*test.kind {
            ExprKind::Epistemic(EpistemicExpr {
                question: EpistemicExprKind::Claim(EpistemicOperator::Know, claim),
                given: None,
                closed_form: None,
                ..
            }) => (claim.free.is_empty() && !claim.reads.past).then_some(claim),
            _ => None,
        },
        _ => None,
    }
}

/// Joins phrases with "or", and says only once the words that they all begin with: "the sensor read
/// 1, 2 or 3".
fn alternatives(phrases: &[&str]) -> String {
    let words: Vec<Vec<&str>> = phrases.iter().map(|phrase| phrase.split(' ').collect()).collect();
    let shortest = words.iter().map(Vec::len).min().unwrap_or(1);
    let is_shared = |place: &usize| words.iter().map(|phrase| phrase[*place]).all_equal();
    let shared = (0..shortest - 1).take_while(is_shared).count();

    let mut text = String::new();
    for (place, phrase) in words.iter().enumerate() {
        text += match place {
            0 => "",
            _ if place + 1 == words.len() => " or ",
            _ => ", ",
        };
        text += &phrase[if place == 0 { 0 } else { shared }..].join(" ");
    }
    text
}
