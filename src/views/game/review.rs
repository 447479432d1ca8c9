//! After a game: the true path, and each decision against the best, so that luck is told from judgement.

use super::decisions::{Decision, DecisionFinder, DecisionHistory};
use crate::number::Number;
use crate::run::bins::{Bins, fact, is_a_map};
use crate::run::words::amount;
use crate::syntax::Result;
use crate::views::map::{MapView, floor_map};
use crate::views::shared::{Table, bars, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

const MOST_COLUMNS: usize = 24;
const MOST_WORLDS: usize = 12;
const MOST_FACTS: usize = 6;

/// One decision, or the end.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ReviewRow {
    /// Bel of each column before it.
    pub bars: Vec<f64>,
    /// The column of the actual situation, if that is settled, and the same in words.
    pub actual: Option<usize>,
    pub really: String,
    pub chose: String,
    pub worth: String,
    /// The best choice and its worth, if that was more.
    pub better: Option<(String, String)>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GameReview {
    /// Each a name and an amount: the best plan's worth, judgement, luck, and their sum, the score.
    pub account: Vec<(String, String)>,
    pub verdict: String,
    /// Of the columns.
    pub labels: Vec<String>,
    /// The last is the end.
    pub rulings: Vec<ReviewRow>,
    /// For a map, the last one and the squares of the true path.
    pub route: Option<(MapView, Vec<usize>)>,
}

pub fn reckoning(
    decider: &DecisionFinder,
    last: usize,
    DecisionHistory { made, .. }: &DecisionHistory,
) -> Result<GameReview> {
    let (scene, engine, model) = (decider.scene, decider.scene.engine(), decider.scene.model());
    let moments = made.iter().map(|decided| decided.step - 1).chain([last]);
    let moments: Vec<_> =
        moments.map(|step| scene.timeline().snapshot(step)).collect::<Result<_>>()?;
    let worlds: Vec<_> = moments.iter().map(|moment| &*moment.belief.worlds).collect();
    let (bins, grid) = (
        Bins::covering(model, &worlds, scene.axis, MOST_COLUMNS, MOST_WORLDS),
        scene.timeline().map_squares(last)?.filter(|_| is_a_map(model)),
    );
    let (mut rulings, mut path) = (Vec::new(), Vec::new());
    for moment in &moments {
        let (chart, actual) = (bars(model, &moment.belief, &bins, false), &moment.candidates);
        let only = actual.only();
        let column = only.and_then(|index| bins.of(model, actual, index));
        let really = match (only, column) {
            (None, _) => "not settled".into(),
            (_, Some(column)) if chart.axis.is_none() => chart.columns[column].name(),
            (Some(index), _) => {
                let facts = (0..model.slots.len())
                    .map(|slot| fact(model, slot, &model.value(actual, index, slot)));
                facts.filter(|fact| !fact.is_empty()).take(MOST_FACTS).join(", ")
            }
        };
        path.extend(
            grid.as_ref().zip(only).and_then(|(grid, index)| grid.of(model, actual, index)),
        );
        rulings.push(ReviewRow {
            bars: chart.columns.iter().map(|column| column.bel).collect(),
            actual: column,
            really,
            ..ReviewRow::default()
        });
    }

    let (discount, mut factor) = (engine.discount(&decider.planning)?, Number::ONE);
    let (mut judgement, mut score) = (Number::ZERO, Some(Number::ZERO));
    for (place, Decision { step, choice }) in made.iter().enumerate() {
        let (appraisal, ruling) = (decider.appraise(step - 1, place)?, &mut rulings[place]);
        // A choice that was made after the plan had ended has no worth of its own.
        let worth = appraisal.choices[*choice].as_ref().unwrap_or(&appraisal.worth);
        let better = appraisal.best.filter(|_| *worth < appraisal.worth);
        (ruling.chose, ruling.worth) = (decider.labels[*choice].clone(), amount(worth));
        ruling.better = better.map(|best| (decider.labels[best].clone(), amount(&appraisal.worth)));
        judgement += &(&factor * &(worth - &appraisal.worth));
        let earned = engine.earned(&moments[place], &scene.timeline().steps[*step].occurrences)?;
        score = score.zip(earned).map(|(score, earned)| &score + &(&factor * &earned));
        factor = &factor * &discount;
    }
    let score = score
        .zip(engine.utility(&moments[made.len()])?)
        .map(|(score, utility)| &score + &(&factor * &utility));
    let best = decider.appraise(made.first().map_or(last, |first| first.step - 1), 0)?.worth;
    let luck = score.as_ref().map(|score| &(score - &best) - &judgement);
    let account = [
        ("The best plan expects", Some(amount(&best))),
        ("Judgement", Some(amount(&judgement))),
        ("Luck", luck.as_ref().map(amount)),
        ("Score", score.as_ref().map(amount)),
    ];
    Ok(GameReview {
        account: account
            .into_iter()
            .filter_map(|(name, amount)| Some((name.into(), amount?)))
            .collect(),
        verdict: verdict(
            rulings.iter().filter(|ruling| ruling.better.is_some()).count(),
            luck.as_ref(),
        ),
        labels: (0..bins.len())
            .map(|bin| bins.as_columns().map_or(String::new(), |columns| columns.label(bin)))
            .collect(),
        route: grid
            .map(|grid| floor_map(scene, last, &grid, false))
            .transpose()?
            .map(|map| (map, path)),
        rulings,
    })
}

fn verdict(mistakes: usize, luck: Option<&Number>) -> String {
    let judgement = match mistakes {
        0 => "Every decision was the best on what could be known".into(),
        1 => "One decision was not the best on what could be known".into(),
        _ => format!("{mistakes} decisions were not the best on what could be known"),
    };
    let luck = match luck {
        None => "No seed settled what really happened",
        Some(luck) if luck.is_zero() => "Luck played no part",
        Some(luck) if luck.is_positive() => "Luck was kind",
        Some(_) => "Luck was unkind",
    };
    format!("{judgement}. {luck}.")
}

impl GameReview {
    pub(super) fn as_tables(&self) -> Vec<Table> {
        let line =
            |(place, ReviewRow { really, chose, worth, better, .. }): (usize, &ReviewRow)| {
                let name = if chose.is_empty() { "end".into() } else { (place + 1).to_string() };
                let (best, its_worth) =
                    better.as_ref().map_or((chose, worth), |(best, worth)| (best, worth));
                row([&name, really, chose, worth, best, its_worth].map(String::as_str))
            };
        let head = row(["decision", "really", "chosen", "worth", "best", "its worth"]);
        let sums =
            self.account.iter().map(|(name, amount)| vec![name.clone(), amount.clone()]).collect();
        vec![
            Table {
                caption: "Each decision".into(),
                head,
                rows: self.rulings.iter().enumerate().map(line).collect(),
                ..Table::default()
            },
            Table {
                caption: "The score".into(),
                head: row(["part", "amount"]),
                rows: sums,
                total: vec![],
                remark: self.verdict.clone(),
            },
        ]
    }
}
