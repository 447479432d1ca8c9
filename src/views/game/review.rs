//! The review of a finished game: what really happened, and each decision beside the best one.

use super::outcome::GameOutcome;
use crate::engine::{Model, RunState};
use crate::number::Number;
use crate::run::bins::{Bins, fact, is_a_map};
use crate::run::words::amount;
use crate::run::{Decision, GameScore, StepToChoiceMatcher};
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::map::{MapView, map_view};
use crate::views::shared::{RunContext, Table, bars, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

const MOST_COLUMNS: usize = 24;
const MOST_WORLDS: usize = 12;
const MOST_FACTS: usize = 6;

/// How a finished game went.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GameReview {
    pub outcome: GameOutcome,
    /// The best plan's worth, judgement, luck, and their sum, the score. The last two are left out
    /// if no seed settled what really happened.
    pub account: Vec<ScorePart>,
    /// Two sentences, on the student's judgement and on their luck.
    pub verdict: String,
    /// The labels of the rows' columns. They are empty if the columns are worlds.
    pub labels: Vec<String>,
    /// One row for each decision, and a last one for the end.
    pub rows: Vec<GameReviewRow>,
    pub route: Option<ActualPathOnMap>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ScorePart {
    pub name: String,
    pub amount: String,
}

/// One decision, or the end of the game.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GameReviewRow {
    /// Bel of each column before the decision.
    pub bars: Vec<f64>,
    /// The column of the actual situation, if that is settled.
    pub actual: Option<usize>,
    /// The actual situation in words.
    pub really: String,
    /// The student's choice. None in the row for the end.
    pub chosen: Option<ValuedChoice>,
    /// The best choice, if it was worth more.
    pub better: Option<ValuedChoice>,
}

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ValuedChoice {
    pub label: String,
    pub worth: String,
}

/// The way that the robot really went, in a scenario that is a map.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ActualPathOnMap {
    /// The map at the end of the game.
    pub map: MapView,
    pub squares: Vec<usize>,
}

impl GameReview {
    /// Reviews the game that `made` these decisions and ended at the step in view.
    pub(super) fn new(
        inputs: &ViewInputs,
        finder: &StepToChoiceMatcher,
        made: &[Decision],
    ) -> Result<GameReview> {
        let context = &inputs.context;
        let last = inputs.step;
        let model = context.model();
        let steps = made.iter().map(|decision| decision.step - 1).chain([last]);
        let states: Vec<RunState> =
            steps.map(|step| context.timeline().snapshot(step)).collect::<Result<_>>()?;
        let worlds: Vec<_> = states.iter().map(|state| &*state.belief.worlds).collect();
        let bins = Bins::covering(model, &worlds, context.axis, MOST_COLUMNS, MOST_WORLDS);

        let score = GameScore::new(finder, made, last)?;
        let valued = |choice: usize, worth: &Number| ValuedChoice {
            label: finder.labels[choice].clone(),
            worth: amount(worth),
        };
        let mut rows: Vec<GameReviewRow> =
            states.iter().map(|state| GameReviewRow::without_choice(model, state, &bins)).collect();
        for (row, decision) in rows.iter_mut().zip(&score.decisions) {
            row.chosen = Some(valued(decision.choice, &decision.worth));
            row.better = decision.better_choice.map(|best| valued(best, &decision.best_worth));
        }

        let mistakes = rows.iter().filter(|row| row.better.is_some()).count();
        let label = |bin| bins.as_columns().map_or(String::new(), |columns| columns.label(bin));
        Ok(GameReview {
            outcome: GameOutcome::new(inputs, finder, made, &score)?,
            account: account(&score),
            verdict: verdict(mistakes, score.luck().as_ref()),
            labels: (0..bins.len()).map(label).collect(),
            rows,
            route: route(context, &states, last)?,
        })
    }

    pub(super) fn decisions_table(&self) -> Table {
        let no_choice = ValuedChoice::default();
        let line = |(place, review): (usize, &GameReviewRow)| {
            let name = if review.chosen.is_some() { (place + 1).to_string() } else { "end".into() };
            let chosen = review.chosen.as_ref().unwrap_or(&no_choice);
            let best = review.better.as_ref().unwrap_or(chosen);
            let cells =
                [&name, &review.really, &chosen.label, &chosen.worth, &best.label, &best.worth];
            row(cells.map(String::as_str))
        };
        Table {
            caption: "Each decision".into(),
            head: row(["decision", "really", "chosen", "worth", "best", "its worth"]),
            rows: self.rows.iter().enumerate().map(line).collect(),
            ..Table::default()
        }
    }

    pub(super) fn score_table(&self) -> Table {
        let line = |part: &ScorePart| vec![part.name.clone(), part.amount.clone()];
        Table {
            caption: "The score".into(),
            head: row(["part", "amount"]),
            rows: self.account.iter().map(line).collect(),
            total: vec![],
            remark: self.verdict.clone(),
        }
    }
}

impl GameReviewRow {
    /// The belief and the actual situation at one step.
    fn without_choice(model: &Model, state: &RunState, bins: &Bins) -> GameReviewRow {
        let chart = bars(model, &state.belief, bins, false);
        let candidates = &state.candidates;
        let settled = candidates.only();
        let actual = settled.and_then(|index| bins.of(model, candidates, index));
        let really = match (settled, actual) {
            (None, _) => "not settled".into(),
            (_, Some(column)) if chart.axis.is_none() => chart.columns[column].name(),
            (Some(index), _) => (0..model.slots.len())
                .map(|slot| fact(model, slot, &model.value(candidates, index, slot)))
                .filter(|fact| !fact.is_empty())
                .take(MOST_FACTS)
                .join(", "),
        };
        let bars = chart.columns.iter().map(|column| column.bel).collect();
        GameReviewRow { bars, actual, really, chosen: None, better: None }
    }
}

/// The actual square in each of `states`, if the scenario is a map.
fn route(
    context: &RunContext,
    states: &[RunState],
    last: usize,
) -> Result<Option<ActualPathOnMap>> {
    let model = context.model();
    let Some(grid) = context.timeline().map_squares(last)?.filter(|_| is_a_map(model)) else {
        return Ok(None);
    };
    let squares = states
        .iter()
        .filter_map(|state| grid.of(model, &state.candidates, state.candidates.only()?))
        .collect();
    Ok(Some(ActualPathOnMap { map: map_view(context, last, &grid, false)?, squares }))
}

fn account(score: &GameScore) -> Vec<ScorePart> {
    let luck = score.luck();
    let parts = [
        ("The best plan expects", Some(&score.best)),
        ("Judgement", Some(&score.judgement)),
        ("Luck", luck.as_ref()),
        ("Score", score.score.as_ref()),
    ];
    parts
        .into_iter()
        .filter_map(|(name, part)| Some(ScorePart { name: name.into(), amount: amount(part?) }))
        .collect()
}

fn verdict(mistakes: usize, luck: Option<&Number>) -> String {
    let judgement = match mistakes {
        0 => "Every decision was the best, given what had been seen".into(),
        1 => "One decision was a mistake, given what had been seen".into(),
        _ => format!("{mistakes} decisions were mistakes, given what had been seen"),
    };
    let luck = match luck {
        None => "No seed settled what really happened",
        Some(luck) if luck.is_zero() => "Luck played no part",
        Some(luck) if luck.is_positive() => "Luck was kind",
        Some(_) => "Luck was unkind",
    };
    format!("{judgement}. {luck}.")
}
